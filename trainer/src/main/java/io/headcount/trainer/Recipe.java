package io.headcount.trainer;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.trainer.loss.MatchedLoss;
import io.headcount.trainer.scene.Scenes;
import io.headcount.trainer.schedule.Schedule;

/**
 * All that a preset decides.
 *
 * @param batch scenes for each step
 * @param longestSequence where the curriculum ends
 */
record Recipe(
    Architecture architecture,
    Scenes scenes,
    int batch,
    MatchedLoss loss,
    Schedule schedule,
    int longestSequence) {}
