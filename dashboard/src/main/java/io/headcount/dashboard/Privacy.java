package io.headcount.dashboard;

/** How much of the cameras' pictures leaves the server. A viewer cannot change it. */
public enum Privacy {
  /** The pictures as they are. */
  OFF,
  /** The pictures with people blurred. */
  BLUR,
  /** No pixel of any picture, only masks. */
  SILHOUETTES
}
