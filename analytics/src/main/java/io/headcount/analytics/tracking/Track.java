package io.headcount.analytics.tracking;

import java.util.List;

/**
 * One person over time. Times are milliseconds on the camera's steady clock.
 *
 * @param serial tells tracks apart from their first frame on
 * @param id the published id, or 0 until the track is confirmed
 * @param motion as of the last sighting
 * @param credit the time that the person was in sight, less the time that they were not
 * @param presumed whether the person counts before being confirmed, there being no recent frame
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
    boolean presumed) {

  /** How long a hidden person's id is kept for them. */
  private static final long REMEMBER_MILLIS = 4000;

  /** How long a person who vanishes in the open is still counted. */
  private static final long MISS_MILLIS = 1000;

  /** Ghosts and people who walk out of the frame are given no longer than this. */
  private static final long BLINK_MILLIS = 200;

  /** With frames this far apart, someone who walks by may be seen only twice. */
  private static final long SPARSE_MILLIS = 400;

  private static final double SIZE_MEMORY_MILLIS = 400;
  private static final double CLOTHES_MEMORY_MILLIS = 1500;

  static Track startingAt(long serial, Measurement seen, long now, boolean presumed) {
    return new Track(
        serial, 0, BoxFilter.startingAt(seen), seen.clothes(), now, now, 1, 0, presumed);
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
        serial, newId, motion, clothes, firstSeen, lastSeen, sightings, credit, presumed);
  }

  BoxFilter expectedAt(long now) {
    return motion.after((now - lastSeen) / 1000.0);
  }

  Track seenAs(Measurement seen, long previousFrame, long now) {
    long left = Math.max(0, credit - (previousFrame - lastSeen));
    return new Track(
        serial,
        id,
        expectedAt(now).corrected(seen, learningRate(now, SIZE_MEMORY_MILLIS)),
        clothes.towards(seen.clothes(), learningRate(now, CLOTHES_MEMORY_MILLIS)),
        firstSeen,
        now,
        sightings + 1,
        Math.min(2 * REMEMBER_MILLIS, left + now - previousFrame),
        presumed);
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
  boolean outlivesMiss(long now, double frameWidth) {
    if (!confirmed()) {
      return now - lastSeen <= BLINK_MILLIS;
    }
    return now - lastSeen <= MISS_MILLIS || !motion.leaves(frameWidth);
  }

  /** Whether the person counts towards occupancy. */
  boolean present(long now, double frameWidth, List<Measurement> visible) {
    long hidden = now - lastSeen;
    // Nobody is believed hidden for longer than they were seen, so a post that the model takes for
    // a person now and then is not bridged into a steady one.
    if (!confirmed() || credit < Math.max(hidden, BLINK_MILLIS)) {
      return presumed && hidden == 0 && now - firstSeen < MISS_MILLIS;
    }
    if (hidden < BLINK_MILLIS) {
      return true;
    }
    BoxFilter expected = expectedAt(now);
    if (motion.leaves(frameWidth)) {
      return false;
    }
    // A hidden person may have walked on, or stopped where they were last seen.
    return hidden <= MISS_MILLIS
        || visible.stream().anyMatch(other -> expected.behind(other) || motion.behind(other));
  }
}
