package io.headcount.ris.internal.decoder;

import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.seed.Seed;
import org.jspecify.annotations.Nullable;

/**
 * Where one recurrent step looks.
 *
 * @param frame which frame of the batch
 * @param order the step's place in that frame's sequence, from 0
 * @param window in the pixels of the frame's first view
 * @param seed null with whole-frame attention
 */
public record Glimpse(int frame, int order, Rect window, @Nullable Seed seed) {}
