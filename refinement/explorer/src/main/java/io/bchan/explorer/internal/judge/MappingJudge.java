package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;
import io.bchan.explorer.Fields;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Fingerprinter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows an abstract value that the user computes from the fields and from its last value. */
public final class MappingJudge<A> implements Judge {
  private final Fault fault;
  private final String name;
  private final BiFunction<@Nullable A, Fields, A> next;
  private final Map<A, MappingJudge<A>> all;
  private final @Nullable A value;
  private final int number;

  /**
   * {@code next} gets null at the start, and throws AssertionError on a step that is not allowed.
   */
  public static <A> MappingJudge<A> start(
      Fault fault, String name, BiFunction<@Nullable A, Fields, A> next) {
    return new MappingJudge<>(fault, name, next, new HashMap<>(), null);
  }

  private MappingJudge(
      Fault fault,
      String name,
      BiFunction<@Nullable A, Fields, A> next,
      Map<A, MappingJudge<A>> all,
      @Nullable A value) {
    this.fault = fault;
    this.name = name;
    this.next = next;
    this.all = all;
    this.value = value;
    number = all.size();
  }

  /** Runs a user's function over the fields. Whatever it throws is a fault of that function's. */
  static <T> T guarded(Fault fault, String name, Supplier<T> function) {
    try {
      return function.get();
    } catch (AssertionError e) {
      throw new Violation(fault, name + ": " + e.getMessage());
    } catch (Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Violation(fault, name + " threw " + e);
    }
  }

  @Override
  public Judge observe(Fields shared) {
    A after = guarded(fault, name, () -> next.apply(value, shared));
    return all.computeIfAbsent(after, key -> new MappingJudge<>(fault, name, next, all, key));
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    return number;
  }

  @Override
  public @Nullable Object image() {
    return fault == Fault.INVARIANT ? null : value;
  }
}
