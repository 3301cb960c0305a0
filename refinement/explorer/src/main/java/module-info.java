import org.jspecify.annotations.NullMarked;

/**
 * Provides the explorer, which tests compiled concurrent classes under the thread schedules and the
 * stale reads that Java allows.
 */
@NullMarked
module io.bchan.explorer {
  requires transitive io.bchan.channel;
  requires transitive io.bchan.checker;
  requires org.objectweb.asm.tree;
  requires static org.jspecify;

  exports io.bchan.explorer;
}
