import org.jspecify.annotations.NullMarked;

/** Provides a model checker for designs that you describe in Java as state machines. */
@NullMarked
module io.bchan.checker {
  requires static org.jspecify;

  exports io.bchan.checker;
  exports io.bchan.checker.internal to
      io.bchan.explorer;
}
