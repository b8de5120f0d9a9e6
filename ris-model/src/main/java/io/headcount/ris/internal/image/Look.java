package io.headcount.ris.internal.image;

import java.util.function.Predicate;

/**
 * An image as it goes into the model.
 *
 * @param source all the detail that there is of it, for a closer look
 * @param first the same image at the size of the FCN's first view
 * @param wanted whether someone with this box in that view is worth a step of the decoder
 */
public record Look(View source, View first, Predicate<Rect> wanted) {
  /** Of a whole image. */
  public Look(View source, View first) {
    this(source, first, box -> true);
  }
}
