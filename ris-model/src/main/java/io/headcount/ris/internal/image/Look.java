package io.headcount.ris.internal.image;

/**
 * An image as it goes into the model.
 *
 * @param source all the detail that there is of it, for a closer look
 * @param first the same image at the size of the FCN's first view
 */
public record Look(View source, View first) {
  /** An image that has the right scale already. */
  public static Look asItIs(View view) {
    return new Look(view, view);
  }
}
