package io.headcount.common.view;

import io.headcount.imaging.Picture;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** A camera with sensor noise, whose frames go to a usual view. */
final class Watch {
  private static final byte[] NOISE = new byte[1 << 18];

  static {
    Random random = new Random(1);
    for (int i = 0; i < NOISE.length; i++) {
      NOISE[i] = (byte) Math.round(2 * random.nextGaussian());
    }
  }

  UsualView view = new UsualView();
  ViewRules rules = new ViewRules(true, false, Duration.ofMinutes(30), "");
  Instant time = Instant.parse("2026-03-02T09:00:00Z");
  Duration step = Duration.ofSeconds(1);
  boolean noisy = true;
  private final Random random = new Random(2);

  /** One that has seen the scene for 12 s. */
  static Watch of(Scene usual) {
    Watch watch = new Watch();
    watch.show(12, usual);
    return watch;
  }

  Observation show(Scene scene) {
    Picture picture = Picture.of(scene.with(pen -> {}).image());
    byte[] bgr = picture.bgr();
    int offset = random.nextInt(NOISE.length / 2);
    for (int at = 0; noisy && at < bgr.length; at++) {
      bgr[at] = (byte) Math.max(0, Math.min(255, (bgr[at] & 0xff) + NOISE[offset + at / 3]));
    }
    time = time.plus(step);
    return view.observe(picture, time, scene.people(), rules);
  }

  List<Observation> show(int frames, Scene scene) {
    return show(frames, frame -> scene);
  }

  List<Observation> show(int frames, IntFunction<Scene> scenes) {
    List<Observation> seen = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      seen.add(show(scenes.apply(frame)));
    }
    return seen;
  }

  /** Shows the scene for that many frames, and returns what became of the last. */
  Observation after(int frames, Scene scene) {
    return show(frames, scene).get(frames - 1);
  }

  void restart() {
    view = UsualView.fromBytes(view.toBytes());
  }
}
