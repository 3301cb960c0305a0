import org.jspecify.annotations.NullMarked;

/** The algorithms of the TLA+ Hyperbook's chapters 7 and 8, and the shipped ones, as specs. */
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
