package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Fills the JDK's caches of locales, zones, charsets and loggers outside time. The first lookup in
 * one makes thousands of objects, which would otherwise be part of every later state. So it is made
 * once beforehand and its result is dropped, and then the thread makes it in the ordinary way.
 */
final class CacheWarming {
  private static final Pattern LOOKUPS =
      Pattern.compile(
          "(LocaleProviderAdapter|LocaleServiceProviderPool|LocaleResources|CalendarDataUtility"
              + "|TimeZoneNameUtility|DateFormatSymbols|DecimalFormatSymbols|NumberFormat|Calendar"
              + "|Currency|MessageDigest|Locale|TimeZone)\\.(get\\w*Instance\\w*|getDefault\\w*"
              + "|getTimeZone|getAdapter|getPool|forType|retrieve\\w*|get\\w*(Patterns?|Data|Names?))"
              + "|ZoneId\\.(of|systemDefault)|Charset\\.(forName|defaultCharset)"
              + "|DateTimeTextProvider\\.findStore|LogManager\\.getLogManager|Logger\\.demandLogger"
              + "|LogManager\\$RootLogger\\.accessCheckedHandlers|LazyLoggers\\.getLogger"
              + "|Level\\.getLocalizedLevelName|Locale\\.hashCode");

  private record Lookup(Method method, List<Long> arguments) {}

  private CacheWarming() {}

  static @Nullable Native find(Method method) {
    if (!LOOKUPS.matcher(method.key()).matches() || method.is(Opcodes.ACC_ABSTRACT)) {
      return null;
    }
    Set<Lookup> made = new HashSet<>();
    return Native.before(
        call -> {
          if (!call.memory.isDirect() && !call.machine.fidelity.isTimed(method.owner.name)) {
            List<Long> arguments = lastingArguments(call, method);
            if (arguments != null && made.add(new Lookup(method, arguments))) {
              call.machine.initialisers.rehearse(
                  method, arguments.stream().mapToLong(a -> a).toArray());
            }
          }
        });
  }

  /** Returns null if one of them exists in some states only. */
  private static @Nullable List<Long> lastingArguments(NativeCall call, Method method) {
    List<Long> arguments = new ArrayList<>();
    for (int slot = 0; slot < method.argumentSlots; slot++) {
      Obj obj = Obj.isRef(call.value(slot)) ? call.obj(slot) : null;
      if (obj != null && obj.dynamic && !(obj.host instanceof String)) {
        return null;
      }
      arguments.add(
          obj != null && obj.dynamic ? call.objects.setting(call.string(slot)) : call.value(slot));
    }
    return arguments;
  }
}
