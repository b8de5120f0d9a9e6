package io.headcount.analytics.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One person over time. Times are milliseconds on the camera's steady clock.
 *
 * @param serial tells tracks apart from their first frame on
 * @param id the published id, or 0 until the track is confirmed
 * @param motion as of the last sighting
 * @param credit the time that the person was in sight, less the time that they were not
 * @param presumed whether the person counts before being confirmed, there being no recent frame
 * @param head whether the last sighting was of the head alone
 */
record Track(
    long serial,
    long id,
    BoxFilter motion,
    Appearance clothes,
    long firstSeen,
    long lastSeen,
    long sightings,
    long credit,
    boolean presumed,
    boolean head,
    @Nullable Foothold foothold) {

  /** How long a hidden person is expected to walk on as they did. */
  static final long REMEMBER_MILLIS = 4000;

  /** How long a person who vanishes in the open is still counted. */
  static final long MISS_MILLIS = 1000;

  /** Ghosts and people who walk out of the frame are given no longer than this. */
  private static final long BLINK_MILLIS = 200;

  /** With frames this far apart, someone who walks by may be seen only twice. */
  private static final long SPARSE_MILLIS = 300;

  /** How long someone who has no id yet is waited for. */
  private static final long PROBATION_MILLIS = 400;

  /** What a sighting with no colours costs: as much as the person's own do on average. */
  private static final double COLOURLESS_SURPRISE = 3;

  private static final double SIZE_MEMORY_MILLIS = 400;
  private static final double CLOTHES_MEMORY_MILLIS = 1500;

  static Track startingAt(long serial, Measurement seen, View view, long now, boolean presumed) {
    BoxFilter motion = BoxFilter.startingAt(seen, view);
    Foothold foothold = Foothold.after(null, seen, motion, now);
    return new Track(
        serial, 0, motion, seen.clothes(), now, now, 1, 0, presumed, seen.head(), foothold);
  }

  boolean confirmed() {
    return id != 0;
  }

  /** Three sightings that outlast a blink, or two from a slow camera. */
  boolean earnedId() {
    // After two sightings the credit is the gap between frames, so a flicker is no slow camera.
    return sightings >= 3 ? lastSeen - firstSeen >= BLINK_MILLIS : credit >= SPARSE_MILLIS;
  }

  Track withId(long newId) {
    return new Track(
        serial, newId, motion, clothes, firstSeen, lastSeen, sightings, credit, presumed, head,
        foothold);
  }

  BoxFilter expectedAt(long now, View view) {
    return motion.after((now - lastSeen) / 1000.0, view);
  }

  /** Where the person stood when last seen. */
  Vector foot(View view) {
    Vector foot = view.foot(motion);
    return foothold == null || view.nadir() != null ? foot : foothold.hold(foot, motion.body());
  }

  /** In body lengths a second. */
  double speed(View view) {
    return motion.velocity(view).length() / motion.body();
  }

  double clothesSurprise(Measurement seen) {
    if (seen.head()) {
      return COLOURLESS_SURPRISE;
    }
    double surprise = clothes.surprise(seen.clothes());
    return showsClothes(seen) ? surprise : Math.min(surprise, COLOURLESS_SURPRISE);
  }

  /** The colours of half a body are not those of torso and legs. */
  private boolean showsClothes(Measurement seen) {
    return !seen.head() && seen.height() > 0.7 * motion.height();
  }

  Track seenAs(Measurement seen, View view, long now) {
    double seconds = (now - lastSeen) / 1000.0;
    // After a pause nothing is known of the size, or even that this is the same person.
    double rate = view.gap() * 1000 > MISS_MILLIS ? 1 : learningRate(now, SIZE_MEMORY_MILLIS);
    return seenAs(seen, expectedAt(now, view).corrected(seen, view, rate, seconds), view, now);
  }

  /** The same for someone who is not where their walk would have taken them. */
  Track foundAgainAs(Measurement seen, View view, long now) {
    return seenAs(seen, BoxFilter.startingAt(seen, view), view, now);
  }

  private Track seenAs(Measurement seen, BoxFilter box, View view, long now) {
    long gap = Math.round(1000 * view.gap());
    long left = Math.max(0, credit - (now - gap - lastSeen));
    return new Track(
        serial,
        id,
        box,
        showsClothes(seen)
            ? clothes.towards(seen.clothes(), learningRate(now, CLOTHES_MEMORY_MILLIS))
            : clothes,
        firstSeen,
        now,
        sightings + 1,
        Math.min(2 * REMEMBER_MILLIS, left + gap),
        presumed,
        seen.head(),
        Foothold.after(foothold, seen, box, now));
  }

  /** A plain mean at first, then a fading one. No single sighting outweighs the past. */
  private double learningRate(long now, double memoryMillis) {
    double fading = -Math.expm1(-Math.min(now - lastSeen, BLINK_MILLIS) / memoryMillis);
    return Math.max(1 / (sightings + 1.0), fading);
  }

  boolean tooOldToMatch(long now) {
    return now - lastSeen > REMEMBER_MILLIS;
  }

  /** Whether to keep a track that this frame does not show. */
  boolean outlivesMiss(long now, View view) {
    if (!confirmed()) {
      return now - lastSeen <= PROBATION_MILLIS;
    }
    return now - lastSeen <= MISS_MILLIS || !motion.passesBorder(view, 1);
  }

  /** Whether the person counts towards occupancy. */
  boolean present(long now, View view, List<Measurement> outlines) {
    long hidden = now - lastSeen;
    // Nobody is believed hidden for longer than they were seen, so a post that the model takes for
    // a person now and then is not bridged into a steady one.
    if (!confirmed() || credit < Math.max(hidden, BLINK_MILLIS)) {
      return presumed && hidden == 0 && now - firstSeen < MISS_MILLIS;
    }
    if (hidden < BLINK_MILLIS) {
      return true;
    }
    if (motion.passesBorder(view, 1)) {
      return false;
    }
    // A hidden person may have walked on, or stopped where they were last seen.
    BoxFilter expected = expectedAt(now, view);
    return hidden <= MISS_MILLIS
        || outlines.stream().anyMatch(other -> expected.behind(other) || motion.behind(other));
  }
}
