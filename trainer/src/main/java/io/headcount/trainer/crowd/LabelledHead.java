package io.headcount.trainer.crowd;

/**
 * A labelled head, in the pixels of its image.
 *
 * @param height how tall its owner would stand; a guess where {@code trust} is low
 * @param trust how much the height weighs in the loss, from 0 to 1
 */
record LabelledHead(float x, float y, float height, float trust) {}
