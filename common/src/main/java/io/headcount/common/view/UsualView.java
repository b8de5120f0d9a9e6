package io.headcount.common.view;

import io.headcount.common.view.Diagnosis.People;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A small, slowly updated picture of what one camera usually sees. It learns only from sound
 * frames, so no fault becomes usual by lasting. Not thread-safe.
 */
public final class UsualView {
  private static final int VERSION = 1;

  /** The most that a frame adds to any timer, so that a gap or a stray date decides nothing. */
  private static final float LONGEST_STEP_SECONDS = 6;

  private static final double CROWDED_SHARE = 0.3;
  private static final int BLOCK_SIDE = 4;

  private String accepted = "";
  private long lastMillis = Long.MAX_VALUE;
  private @Nullable Background background;
  private Shift shift = Shift.NONE;
  private ImpairmentTimer timer = new ImpairmentTimer();
  private FreezeWatch freeze = new FreezeWatch();
  private Fixtures fixtures = new Fixtures();

  /**
   * Takes in a camera's next frame. Frames may be skipped or repeated.
   *
   * @param people the box of everyone whom the model found, in the picture's own size
   */
  public Observation observe(Picture picture, Instant time, List<Box> people, ViewRules rules) {
    float seconds = secondsUntil(time);
    Thumbnail frame = new Thumbnail(picture);
    // Taking the setting out again accepts nothing.
    if (!rules.accepted().isEmpty() && !rules.accepted().equals(accepted)) {
      accepted = rules.accepted();
      background = new Background(frame);
      timer = new ImpairmentTimer();
      fixtures = new Fixtures();
    }
    List<Box> boxes = people.stream().map(box -> Grid.cellsOf(box, picture)).toList();
    Impairment cause = fault(frame, boxes, seconds, rules.darkExpected());
    if (rules.judged()) {
      timer.add(cause, seconds);
    } else {
      timer = new ImpairmentTimer();
      cause = null;
    }
    Impairment impaired = timer.impaired();
    if (impaired != null || cause != null) {
      BitSet all = Grid.union(List.of(Grid.WHOLE));
      return new Observation(impaired == null ? cause : impaired, impaired, Set.of(), blocks(all));
    }
    return learn(frame, boxes, seconds, rules);
  }

  private @Nullable Impairment fault(
      Thumbnail frame, List<Box> people, float seconds, boolean darkExpected) {
    Comparison comparison =
        background == null ? null : new Comparison(background, frame, hidden(people), shift);
    shift = comparison == null ? Shift.NONE : comparison.shift();
    Diagnosis diagnosis = new Diagnosis(frame, comparison, amount(people));
    Impairment cause = diagnosis.cause(darkExpected);
    if (timer.impaired() == Impairment.MOVED) {
      // Only the usual view itself ends a move, and not a crowd that hides the new one.
      cause = cause == null && !diagnosis.isRecognised() ? Impairment.MOVED : cause;
    } else if (diagnosis.hasSwitchedLight()) {
      background = null;
      shift = Shift.NONE;
      cause = null;
    }
    boolean frozen = freeze.isFrozen(frame, people, seconds);
    return cause == null && frozen ? Impairment.FROZEN : cause;
  }

  private Observation learn(Thumbnail frame, List<Box> people, float seconds, ViewRules rules) {
    if (background == null) {
      background = new Background(frame);
    }
    BitSet differing = background.differences(frame, shift);
    Duration after = rules.fixturesAfter();
    double afterSeconds = after == null ? Double.POSITIVE_INFINITY : after.toMillis() / 1000.0;
    Set<Integer> found = fixtures.find(people, differing, seconds, afterSeconds);
    background.learn(frame, shift, differing, seconds, amount(people) == People.CROWD);

    BitSet changed = background.unsettled(shift);
    changed.or(differing);
    changed.or(Grid.union(people));
    // Whoever sits still becomes part of the usual view, and the model may miss them in any frame.
    changed.or(Grid.union(fixtures.places()));
    return new Observation(null, null, found, blocks(changed));
  }

  private float secondsUntil(Instant time) {
    double seconds = ((double) time.toEpochMilli() - lastMillis) / 1000;
    lastMillis = time.toEpochMilli();
    return (float) Math.max(0, Math.min(LONGEST_STEP_SECONDS, seconds));
  }

  /**
   * A box over half of the picture is someone at the lens, or a cloth that is taken for someone.
   */
  private static BitSet hidden(List<Box> people) {
    return Grid.union(people.stream().filter(box -> box.area() < Grid.CELLS / 2).toList());
  }

  private static People amount(List<Box> people) {
    BitSet hidden = hidden(people);
    if (hidden.cardinality() > CROWDED_SHARE * Grid.CELLS) {
      return People.CROWD;
    }
    return hidden.isEmpty() ? People.NONE : People.SOME;
  }

  /** The blocks that hold more than one of the cells; a single cell is noise. */
  private static Mask blocks(BitSet cells) {
    int columns = Grid.COLUMNS / BLOCK_SIDE;
    int rows = Grid.ROWS / BLOCK_SIDE;
    byte[] blocks = new byte[columns * rows];
    for (int i = 0; i < blocks.length; i++) {
      Box block =
          new Box(i % columns * BLOCK_SIDE, i / columns * BLOCK_SIDE, BLOCK_SIDE, BLOCK_SIDE);
      blocks[i] = (byte) (Grid.count(cells, block) > 1 ? 1 : 0);
    }
    return Mask.of(columns, rows, new Box(0, 0, columns, rows), blocks);
  }

  /** Returns all that has been learned, in about 40 KB. Brightness and times are rounded. */
  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      out.writeUTF(accepted);
      out.writeLong(lastMillis);
      timer.write(out);
      freeze.write(out);
      fixtures.write(out);
      out.writeBoolean(background != null);
      if (background != null) {
        background.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads what {@link #toBytes} gave. Bytes that are damaged or of a later version give a view that
   * has seen nothing, since it can be learned again.
   */
  public static UsualView fromBytes(byte[] bytes) {
    UsualView view = new UsualView();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readByte() == VERSION) {
        view.accepted = in.readUTF();
        view.lastMillis = in.readLong();
        view.timer = ImpairmentTimer.read(in);
        view.freeze = FreezeWatch.read(in);
        view.fixtures = Fixtures.read(in);
        view.background = in.readBoolean() ? Background.read(in) : null;
      }
      return view;
    } catch (IOException | IllegalArgumentException e) {
      return new UsualView();
    }
  }
}
