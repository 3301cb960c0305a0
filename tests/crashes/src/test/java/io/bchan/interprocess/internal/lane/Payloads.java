package io.bchan.interprocess.internal.lane;

/** Reaches a payload without a ByteBuffer, which the explorer cannot run. */
public final class Payloads {
  private Payloads() {}

  public static byte[] bytes(Payload payload) {
    return payload.bytes;
  }

  public static int length(Payload payload) {
    return payload.length;
  }
}
