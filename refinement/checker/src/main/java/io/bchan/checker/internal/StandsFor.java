package io.bchan.checker.internal;

/** What a step is at the abstract level. */
public record StandsFor(Kind kind, String text) {
  /** There is no mapping, or nothing to say. */
  public static final StandsFor NOTHING = new StandsFor(Kind.NOTHING, "");

  /** The abstract state is as it was. */
  public static final StandsFor STUTTER = new StandsFor(Kind.STUTTER, "stutter");

  /** The abstract spec has no such step. */
  public static final StandsFor NOT_ALLOWED = new StandsFor(Kind.NOT_ALLOWED, "NOT ALLOWED");

  /** The cases. */
  public enum Kind {
    NOTHING,
    STUTTER,
    NOT_ALLOWED,
    /** The abstract action that the text names. */
    ACTION,
    /** A nameless step, to the abstract state that the text gives. */
    NEW_IMAGE
  }
}
