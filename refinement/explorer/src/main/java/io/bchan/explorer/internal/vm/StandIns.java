package io.bchan.explorer.internal.vm;

import static java.util.Map.entry;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Method;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The single methods of the JDK that give way to methods of the guest package. */
final class StandIns {
  /** A key without parameters stands for every overload. */
  private static final Map<String, String> BY_SIGNATURE =
      Map.ofEntries(
          entry("Object.clone", "Replacements.copy"),
          entry("Object.wait()", "Replacements.waitUntimed"),
          entry("Object.wait(long)", "Replacements.waitMillis"),
          entry("Object.wait(long,int)", "Replacements.waitNanos"),
          entry("Object.notify", "Replacements.notifyOne"),
          entry("Object.notifyAll", "Replacements.notifyEvery"),
          entry("Math.random", "Replacements.random"),
          entry("StrictMath.random", "Replacements.random"),
          entry("Clock.currentInstant", "Replacements.now"),
          entry("System.getLogger(String)", "Replacements.logger"),
          entry("System.arraycopy", "Replacements.arraycopy"),
          entry("AccessController.doPrivileged(PrivilegedAction)", "Privileges.run"),
          entry("AccessController.doPrivileged(PrivilegedExceptionAction)", "Privileges.call"),
          entry(
              "AccessController.doPrivileged(PrivilegedAction,AccessControlContext)",
              "Privileges.runIn"),
          entry(
              "AccessController.doPrivileged(PrivilegedExceptionAction,AccessControlContext)",
              "Privileges.callIn"),
          entry("ArraysSupport.vectorizedMismatch", "Replacements.noVectors"),
          entry("ForkJoinPool.managedBlock", "Replacements.managedBlock"),
          entry("AtomicIntegerFieldUpdater.newUpdater", "Replacements.intUpdater"),
          entry("AtomicLongFieldUpdater.newUpdater", "Replacements.longUpdater"),
          entry("AtomicReferenceFieldUpdater.newUpdater", "Replacements.refUpdater"),
          entry("System.getProperties", "SystemProperties.all"),
          entry("System.getProperty(String)", "SystemProperties.get"),
          entry("System.getProperty(String,String)", "SystemProperties.getOr"),
          entry("System.setProperty", "SystemProperties.set"),
          entry("System.clearProperty", "SystemProperties.clear"),
          entry("String.valueOf(Object)", "Texts.valueOf"),
          entry("String.format(String,Object[])", "Texts.format"),
          entry("String.formatted", "Texts.format"),
          entry("String.format(Locale,String,Object[])", "Texts.formatIn"),
          entry("String.getChars(int,int,char[],int)", "Texts.getChars"),
          entry("String.join(CharSequence,Iterable)", "Texts.join"),
          entry("JavaLangAccess.join(String,String,String,String[],int)", "Texts.joinBetween"),
          entry("Enum.valueOf", "Texts.constantNamed"),
          entry("PrintStream.print(Object)", "Texts.print"),
          entry("PrintStream.println(Object)", "Texts.print"),
          entry("PrintStream.printf(String,Object[])", "Texts.printf"),
          entry("PrintStream.format(String,Object[])", "Texts.printf"));

  /** JDK methods for which the guest class Reflective has one of the same name. */
  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "java/lang/(reflect/(Method.invoke|Constructor.newInstance)|invoke/MethodHandles"
              + "(.Lookup.(find(Virtual|Static|Constructor)|unreflect)"
              + "|.(insertArguments|explicitCastArguments|filterReturnValue|constant)))");

  private StandIns() {}

  static @Nullable Method find(Classes classes, Method method) {
    if (!method.owner.system) {
      return null;
    }
    String name = method.owner.simpleName() + "." + method.name;
    String guest = BY_SIGNATURE.getOrDefault(name + parameters(method), BY_SIGNATURE.get(name));
    if (guest != null) {
      int dot = guest.indexOf('.');
      return classes.guest(guest.substring(0, dot), guest.substring(dot + 1));
    }
    return method.owner.name.startsWith("java/lang/")
            && REFLECTIVE.matcher(method.owner.name + "." + method.name).matches()
        ? classes.guest("Reflective", method.name)
        : null;
  }

  private static String parameters(Method method) {
    StringJoiner text = new StringJoiner(",", "(", ")");
    for (Type type : Type.getArgumentTypes(method.descriptor)) {
      text.add(type.getClassName().substring(type.getClassName().lastIndexOf('.') + 1));
    }
    return text.toString();
  }
}
