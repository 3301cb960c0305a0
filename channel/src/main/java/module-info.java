import org.jspecify.annotations.NullMarked;

/** The channel contract. Vavr is needed only by programs that use {@code BChan}. */
@NullMarked
module io.bchan.channel {
  requires static io.vavr;
  requires static org.jspecify;

  exports io.bchan.channel;
  exports io.bchan.channel.internal to
      io.bchan.buffer,
      io.bchan.bakery;
}
