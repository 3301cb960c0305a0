import org.jspecify.annotations.NullMarked;

/**
 * Defines the interfaces of bchan's bounded channels, and a select that waits on several of them.
 * The factories that make channels are in the modules {@code io.bchan.buffer}, {@code
 * io.bchan.bakery} and {@code io.bchan.interprocess}.
 *
 * <p>Only {@link io.bchan.channel.BChan} needs the Vavr library. If you use that class, add {@code
 * requires io.vavr} to your module. Otherwise you can exclude Vavr from your build.
 */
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
