import org.jspecify.annotations.NullMarked;

/**
 * Provides ready-made specs of bounded buffers, locks and bchan's own algorithms, for the model
 * checker.
 */
@NullMarked
module io.bchan.specs {
  requires transitive io.bchan.buffer;
  requires transitive io.bchan.checker;
  requires transitive io.vavr;
  requires static org.jspecify;

  exports io.bchan.specs;

  opens io.bchan.specs to
      io.bchan.checker;
}
