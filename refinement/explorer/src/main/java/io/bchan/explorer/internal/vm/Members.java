package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.AnnotationBytes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** The reflected fields, methods and constructors, as the JVM makes them for the JDK to copy. */
final class Members {
  private static final String REFLECT = "java/lang/reflect/";
  private static final int MODIFIERS = 0x1FFF;

  private record Listing(Klass owner, String kind, boolean publicOnly) {}

  private record Part(Object of, String name) {}

  private final Machine machine;
  private final GuestObjects objects;
  private final AnnotationBytes annotations = new AnnotationBytes();

  Members(Machine machine) {
    this.machine = machine;
    objects = machine.objects;
  }

  long fields(Klass type, boolean publicOnly) {
    return objects.internArray(
        REFLECT + "Field",
        new Listing(type, "Field", publicOnly),
        () ->
            type.outline.fields.stream()
                .filter(node -> !publicOnly || (node.access & Opcodes.ACC_PUBLIC) != 0)
                .mapToLong(node -> mirror(type, node)));
  }

  long methods(Klass type, boolean publicOnly, boolean constructors) {
    String kind = constructors ? "Constructor" : "Method";
    return objects.internArray(
        REFLECT + kind,
        new Listing(type, kind, publicOnly),
        () ->
            type.methods.values().stream()
                .filter(
                    each -> constructors ? each.name.equals("<init>") : each.name.charAt(0) != '<')
                .filter(each -> !publicOnly || each.is(Opcodes.ACC_PUBLIC))
                .mapToLong(this::mirror));
  }

  long recordComponents(Klass type) {
    List<RecordComponentNode> all = type.outline.recordComponents;
    return objects.internArray(
        REFLECT + "RecordComponent",
        new Listing(type, "RecordComponent", false),
        () ->
            (all == null
                ? LongStream.empty()
                : all.stream().mapToLong(node -> mirror(type, node))));
  }

  long annotations(Klass type) {
    return bytes(type, "annotations", annotations.of(type.outline.visibleAnnotations));
  }

  long constant(int index) {
    return objects.constant(annotations.constant(index));
  }

  private long mirror(Klass owner, RecordComponentNode node) {
    Method accessor = machine.classes.method(owner, node.name, "()" + node.descriptor);
    return intern(
        "RecordComponent",
        node,
        () ->
            Map.of(
                "clazz", objects.mirror(owner),
                "name", objects.reference(node.name),
                "type", typeOf(Type.getType(node.descriptor)),
                "accessor", mirror(accessor),
                "signature", objects.reference(node.signature),
                "annotations",
                    bytes(node, "annotations", annotations.of(node.visibleAnnotations))));
  }

  private long mirror(Klass owner, FieldNode node) {
    return intern(
        "Field",
        node,
        () ->
            Map.of(
                "clazz", objects.mirror(owner),
                "name", objects.reference(node.name),
                "type", typeOf(Type.getType(node.desc)),
                "modifiers", (long) (node.access & MODIFIERS),
                "signature", objects.reference(node.signature),
                "annotations",
                    bytes(node, "annotations", annotations.of(node.visibleAnnotations))));
  }

  long mirror(Method method) {
    return intern(
        method.name.equals("<init>") ? "Constructor" : "Method", method, () -> partsOf(method));
  }

  private Map<String, Long> partsOf(Method method) {
    int slot = List.copyOf(method.owner.methods.values()).indexOf(method);
    MethodNode node = method.head;
    Stream<Type> parameters = Stream.of(Type.getArgumentTypes(method.descriptor));
    Stream<Type> exceptions = node.exceptions.stream().map(Type::getObjectType);
    Map<String, Long> parts = new HashMap<>();
    parts.put("clazz", objects.mirror(method.owner));
    parts.put("slot", (long) slot);
    parts.put("modifiers", (long) (method.access & MODIFIERS));
    parts.put("signature", objects.reference(node.signature));
    parts.put("parameterTypes", types(new Part(method, "parameters"), parameters));
    parts.put("exceptionTypes", types(new Part(method, "exceptions"), exceptions));
    parts.put("annotations", bytes(method, "annotations", annotations.of(node.visibleAnnotations)));
    parts.put(
        "parameterAnnotations",
        bytes(method, "of parameters", annotations.ofParameters(node.visibleParameterAnnotations)));
    if (!method.name.equals("<init>")) {
      parts.put("name", objects.reference(method.name));
      parts.put("returnType", typeOf(Type.getReturnType(method.descriptor)));
      parts.put(
          "annotationDefault",
          bytes(method, "default", annotations.ofDefault(node.annotationDefault)));
    }
    return parts;
  }

  /** The parts come first, since finding one may fail. */
  private long intern(String kind, Object host, Supplier<Map<String, Long>> parts) {
    Obj known = objects.findInterned(host);
    if (known != null) {
      return known.ref();
    }
    machine.initialisers.require(machine.classes.get(REFLECT + kind));
    Map<String, Long> values = parts.get();
    Obj member = objects.get(objects.intern(REFLECT + kind, host));
    values.forEach((name, value) -> member.base[GuestObjects.slotOf(member.type, name)] = value);
    return member.ref();
  }

  private long typeOf(Type type) {
    return objects.mirror(machine.classes.ofDescriptor(type.getDescriptor()));
  }

  private long types(Part part, Stream<Type> types) {
    return objects.internArray("java/lang/Class", part, () -> types.mapToLong(this::typeOf));
  }

  private long bytes(Object of, String name, byte @Nullable [] bytes) {
    return bytes == null ? 0 : objects.internBytes(new Part(of, name), () -> bytes);
  }

  /** Returns what a reflected field, or a copy of one, stands for. */
  Field field(Obj reflected) {
    String name = (String) objects.export('L', objects.latest(reflected, "name"));
    return machine.linker.field(ownerOf(reflected), Objects.requireNonNull(name));
  }

  /** Returns what a reflected method or constructor, or a copy of one, stands for. */
  Method method(Obj reflected) {
    int slot = (int) objects.latest(reflected, "slot");
    return List.copyOf(ownerOf(reflected).methods.values()).get(slot);
  }

  private Klass ownerOf(Obj reflected) {
    return (Klass) Objects.requireNonNull(objects.get(objects.latest(reflected, "clazz")).host);
  }
}
