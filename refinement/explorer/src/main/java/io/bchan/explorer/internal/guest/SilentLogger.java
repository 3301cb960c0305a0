package io.bchan.explorer.internal.guest;

import java.util.ResourceBundle;

/** What System.getLogger returns. */
final class SilentLogger implements System.Logger {
  private final String name;

  SilentLogger(String name) {
    this.name = name;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean isLoggable(Level level) {
    return false;
  }

  @Override
  public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {}

  @Override
  public void log(Level level, ResourceBundle bundle, String format, Object... parameters) {}
}
