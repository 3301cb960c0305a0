import org.jspecify.annotations.NullMarked;

/** The bakery lock, and channels for many senders or receivers. */
@NullMarked
module io.bchan.bakery {
  requires transitive io.bchan.buffer;
  requires static org.jspecify;

  exports io.bchan.bakery;
}
