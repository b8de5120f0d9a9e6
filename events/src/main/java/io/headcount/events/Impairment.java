package io.headcount.events;

/** Why a camera's picture cannot be trusted. */
public enum Impairment {
  /** Something is in front of the lens, or the picture is not the camera's own. */
  COVERED,
  /** There is too little light. */
  DARK,
  /** The picture has lost its detail. */
  BLURRED,
  /** The same picture comes again and again. */
  FROZEN,
  /** The camera looks somewhere else. */
  MOVED
}
