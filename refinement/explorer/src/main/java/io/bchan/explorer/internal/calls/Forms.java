package io.bchan.explorer.internal.calls;

/**
 * The forms of a call in a queue's scenario. A receiving form is the sending one plus {@link
 * #RECEIVES}.
 */
public final class Forms {
  public static final int TRY = 0;
  public static final int WAIT = 1;
  public static final int TIMED = 2;
  public static final int TRY_SOME = 3;
  public static final int WAIT_SOME = 4;
  public static final int RECEIVES = 5;

  private Forms() {}
}
