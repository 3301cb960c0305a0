import org.jspecify.annotations.NullMarked;

/** The channel contract. Vavr is needed only by programs that use {@code BChan}. */
@NullMarked
module io.bchan.channel {
  requires static io.vavr;
  requires static org.jspecify;

  exports io.bchan.channel;
  exports io.bchan.channel.internal to
      io.bchan.buffer,
      io.bchan.bakery,
      io.bchan.interprocess;
  exports io.bchan.channel.internal.select to
      io.bchan.buffer,
      io.bchan.bakery,
      io.bchan.interprocess;
  exports io.bchan.channel.internal.view to
      io.bchan.buffer,
      io.bchan.bakery;
  exports io.bchan.channel.internal.waiting to
      io.bchan.buffer,
      io.bchan.bakery,
      io.bchan.interprocess;
}
