import org.jspecify.annotations.NullMarked;

/**
 * Connects the model checker and the explorer to jqwik, so that property tests can generate, shrink
 * and replay schedules.
 */
@NullMarked
module io.bchan.jqwik {
  requires transitive io.bchan.checker;
  requires transitive io.bchan.explorer;
  requires transitive net.jqwik.api;
  requires static org.jspecify;

  exports io.bchan.jqwik;

  provides net.jqwik.api.providers.ArbitraryProvider with
      io.bchan.jqwik.internal.ScheduleProvider;
  provides net.jqwik.api.lifecycle.LifecycleHook with
      io.bchan.jqwik.internal.ShrunkLast,
      io.bchan.jqwik.internal.Tested;
}
