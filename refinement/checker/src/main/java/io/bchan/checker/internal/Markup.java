package io.bchan.checker.internal;

/** HTML being written. A caller's string reaches it only as text, never in an attribute. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  Markup text(String text) {
    return raw(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  Markup open(String tag, String style) {
    return raw("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
  }

  void element(String tag, String style, String text) {
    open(tag, style).text(text).raw("</" + tag + ">");
  }

  void optional(String tag, String style, String text) {
    if (!text.isEmpty()) {
      element(tag, style, text);
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
