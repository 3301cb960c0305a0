import org.jspecify.annotations.NullMarked;

/**
 * Provides the channels that most programs need, with pipelines and broadcasts that are built on
 * the same ideas.
 *
 * <p>Only {@link io.bchan.buffer.BBuf} needs the Vavr library. If you use that class, add {@code
 * requires io.vavr} to your module. Otherwise you can exclude Vavr from your build.
 */
@NullMarked
module io.bchan.buffer {
  requires transitive io.bchan.channel;
  requires static io.vavr;
  requires static org.jspecify;

  exports io.bchan.buffer;
}
