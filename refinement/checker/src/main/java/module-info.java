import org.jspecify.annotations.NullMarked;

/** Specs and refinement mappings, the search that checks them, and the traces that it shows. */
@NullMarked
module io.bchan.checker {
  requires static org.jspecify;

  exports io.bchan.checker;
  exports io.bchan.checker.internal to
      io.bchan.explorer;
}
