package io.bchan.explorer.internal.code;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** Writes annotations as a class file has them (JVMS 4.7.16), for the JDK's own parser to read. */
public final class AnnotationBytes {
  /** The constant pool of every class. */
  private final List<Object> pool = new ArrayList<>();

  private final Map<Object, Integer> indices = new HashMap<>();

  public Object constant(int index) {
    return pool.get(index);
  }

  public byte @Nullable [] of(@Nullable List<AnnotationNode> annotations) {
    if (annotations == null) {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeAll(out, annotations);
    return out.toByteArray();
  }

  public byte @Nullable [] ofParameters(@Nullable List<AnnotationNode> @Nullable [] parameters) {
    if (parameters == null) {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(parameters.length);
    for (List<AnnotationNode> annotations : parameters) {
      writeAll(out, annotations == null ? List.of() : annotations);
    }
    return out.toByteArray();
  }

  public byte @Nullable [] ofDefault(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeValue(out, value);
    return out.toByteArray();
  }

  private void writeAll(ByteArrayOutputStream out, List<AnnotationNode> annotations) {
    writeShort(out, annotations.size());
    annotations.forEach(annotation -> write(out, annotation));
  }

  private void write(ByteArrayOutputStream out, AnnotationNode annotation) {
    List<Object> namesAndValues = annotation.values == null ? List.of() : annotation.values;
    writeIndex(out, annotation.desc);
    writeShort(out, namesAndValues.size() / 2);
    for (int i = 0; i < namesAndValues.size(); i += 2) {
      writeIndex(out, namesAndValues.get(i));
      writeValue(out, namesAndValues.get(i + 1));
    }
  }

  private void writeValue(ByteArrayOutputStream out, Object value) {
    if (value instanceof AnnotationNode nested) {
      out.write('@');
      write(out, nested);
    } else if (value instanceof String[] typeAndName) {
      out.write('e');
      writeIndex(out, typeAndName[0]);
      writeIndex(out, typeAndName[1]);
    } else if (value instanceof List<?> elements) {
      out.write('[');
      writeShort(out, elements.size());
      elements.forEach(element -> writeValue(out, element));
    } else if (value.getClass().isArray()) {
      writeValue(
          out,
          IntStream.range(0, java.lang.reflect.Array.getLength(value))
              .mapToObj(i -> java.lang.reflect.Array.get(value, i))
              .toList());
    } else if (value instanceof Type type) {
      out.write('c');
      writeIndex(out, type.getDescriptor());
    } else {
      out.write(
          value instanceof String
              ? 's'
              : Synthetics.sortInBox(Type.getInternalName(value.getClass())));
      writeIndex(out, value);
    }
  }

  private void writeIndex(ByteArrayOutputStream out, Object constant) {
    if (indices.putIfAbsent(constant, pool.size()) == null) {
      pool.add(constant);
    }
    writeShort(out, Objects.requireNonNull(indices.get(constant)));
  }

  private static void writeShort(ByteArrayOutputStream out, int value) {
    out.write(value >> 8);
    out.write(value);
  }
}
