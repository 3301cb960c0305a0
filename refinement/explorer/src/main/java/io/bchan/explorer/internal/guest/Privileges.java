package io.bchan.explorer.internal.guest;

import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;

/** The forms of AccessController.doPrivileged, with no security manager. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Privileges {
  private Privileges() {}

  static Object run(PrivilegedAction<?> action) {
    return action.run();
  }

  static Object runIn(PrivilegedAction<?> action, Object context) {
    return action.run();
  }

  static Object call(PrivilegedExceptionAction<?> action) throws PrivilegedActionException {
    try {
      return action.run();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new PrivilegedActionException(e);
    }
  }

  static Object callIn(PrivilegedExceptionAction<?> action, Object context)
      throws PrivilegedActionException {
    return call(action);
  }
}
