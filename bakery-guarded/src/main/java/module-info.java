import org.jspecify.annotations.NullMarked;

/** Provides a fair lock, and channels that use it to serve their blocked threads in order. */
@NullMarked
module io.bchan.bakery {
  requires transitive io.bchan.buffer;
  requires static org.jspecify;

  exports io.bchan.bakery;
}
