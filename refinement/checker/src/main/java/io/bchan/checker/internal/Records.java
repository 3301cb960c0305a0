package io.bchan.checker.internal;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;

/** Finds the way into users' records. */
public final class Records {
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          if (!type.isRecord()) {
            return List.of();
          }
          List<Method> all =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          return all.stream().allMatch(Method::trySetAccessible) ? all : List.of();
        }
      };

  private Records() {}

  /** Returns a record's accessors: none for another class, or one that its module hides. */
  public static List<Method> accessors(Class<?> type) {
    return ACCESSORS.get(type);
  }
}
