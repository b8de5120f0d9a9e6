package io.headcount.trainer.scene;

import io.headcount.trainer.data.Dataset;
import java.util.SplittableRandom;

/** A kind of augmentation. The same arguments always give the same scene. */
@FunctionalInterface
public interface Scenes {
  /** A scene around image {@code index}, which may draw on other images too. */
  Scene make(Dataset data, int index, SplittableRandom random);
}
