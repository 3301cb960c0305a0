import org.jspecify.annotations.NullMarked;

/** Runs compiled classes under every schedule and Java's access modes. */
@NullMarked
module io.bchan.explorer {
  requires transitive io.bchan.channel;
  requires transitive io.bchan.checker;
  requires org.objectweb.asm.tree;
  requires static org.jspecify;

  exports io.bchan.explorer;
}
