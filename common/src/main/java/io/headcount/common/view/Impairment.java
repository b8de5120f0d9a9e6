package io.headcount.common.view;

/** Why a camera's pictures cannot be counted. */
public enum Impairment {
  /** Something without detail hides about half of the view or more, or stands in for it. */
  COVERED,
  /** There is too little light. */
  DARK,
  /** The view is there, but has lost its fine detail. */
  BLURRED,
  /** The same picture comes again and again. */
  FROZEN,
  /** The camera sees something other than its usual view. */
  MOVED
}
