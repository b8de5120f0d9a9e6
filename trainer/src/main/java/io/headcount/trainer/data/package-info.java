/** Labelled images as labelling tools export them: COCO, VOC, label PNGs, head points and MOT. */
@NullMarked
package io.headcount.trainer.data;

import org.jspecify.annotations.NullMarked;
