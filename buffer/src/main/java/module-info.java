import org.jspecify.annotations.NullMarked;

/** The ring and the lock-free channels. Vavr is needed only by programs that use {@code BBuf}. */
@NullMarked
module io.bchan.buffer {
  requires transitive io.bchan.channel;
  requires static io.vavr;
  requires static org.jspecify;

  exports io.bchan.buffer;
}
