package io.bchan.crashes;

/** Stands for a kill: whoever catches it must forget all that the victim had in its memory. */
final class Death extends RuntimeException {
  private static final long serialVersionUID = 1;

  Death() {
    super(null, null, false, false);
  }
}
