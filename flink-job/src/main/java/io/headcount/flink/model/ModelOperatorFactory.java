package io.headcount.flink.model;

import io.headcount.events.MaskEvent;
import io.headcount.events.RejectEvent;
import io.headcount.flink.analytics.JsonType;
import io.headcount.site.Site;
import org.apache.flink.streaming.api.operators.AbstractStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.OneInputStreamOperatorFactory;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.StreamOperatorParameters;
import org.apache.flink.util.OutputTag;

/** Makes the operator that turns each frame into a mask event, a reject or a counted skip. */
public final class ModelOperatorFactory extends AbstractStreamOperatorFactory<MaskEvent>
    implements OneInputStreamOperatorFactory<FrameRecord, MaskEvent> {
  private static final long serialVersionUID = 1L;

  /** The side output of the records that could not be analysed. */
  public static final OutputTag<RejectEvent> REJECTS =
      new OutputTag<>("rejects", JsonType.of(RejectEvent.class));

  private final ModelHandle.Opener opener;
  private final Scheduling scheduling;
  private final Site site;

  /** The site says which cameras have a motion gate. */
  public ModelOperatorFactory(ModelSpec model, Scheduling scheduling, Site site) {
    this(model::open, scheduling, site);
  }

  ModelOperatorFactory(ModelHandle.Opener opener, Scheduling scheduling, Site site) {
    this.opener = opener;
    this.scheduling = scheduling;
    this.site = site;
  }

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Flink's signature.
  public <T extends StreamOperator<MaskEvent>> T createStreamOperator(
      StreamOperatorParameters<MaskEvent> parameters) {
    return (T) new ModelOperator(parameters, opener, scheduling, site);
  }

  @Override
  public Class<ModelOperator> getStreamOperatorClass(ClassLoader loader) {
    return ModelOperator.class;
  }
}
