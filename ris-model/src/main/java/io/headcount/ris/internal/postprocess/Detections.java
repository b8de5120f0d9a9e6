package io.headcount.ris.internal.postprocess;

import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.crowd.Head;
import java.util.Comparator;
import java.util.List;

/**
 * Everyone in one frame, each once: the decoder's people, and the density that they leave over.
 *
 * @param outlined in the order in which they take pixels
 * @param heads those of whom only the density knows, best first
 * @param truncated whether more were found than a frame may have
 */
public record Detections(List<Candidate> outlined, List<Head> heads, boolean truncated) {
  /** As many as a frame may have; the weakest heads give way. */
  public static Detections of(List<Candidate> outlined, List<Head> heads) {
    int room = Math.max(0, Segmentation.MOST_INSTANCES - outlined.size());
    return new Detections(
        outlined, heads.subList(0, Math.min(room, heads.size())), heads.size() > room);
  }

  /** Those who score enough, in their order. */
  public static Detections above(double minScore, List<Candidate> outlined, List<Head> heads) {
    return of(
        MaskPainter.accepted(outlined, minScore),
        heads.stream()
            .filter(head -> head.score() >= minScore)
            .sorted(Comparator.comparing(Head::score).reversed())
            .toList());
  }

  public Detections withOutlined(List<Candidate> value) {
    return new Detections(value, heads, truncated);
  }

  /** The same, and truncated too if a limit was reached on the way here. */
  public Detections orTruncated(boolean earlier) {
    return new Detections(outlined, heads, truncated || earlier);
  }
}
