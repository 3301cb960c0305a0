package io.bchan.explorer.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The interpreter's class loader. It reads class files, and never defines them in the real JVM. */
public final class Classes {
  public static final String GUEST = "io/bchan/explorer/internal/guest/";
  public static final String OBJECT = "java/lang/Object";
  public static final String STRING = "java/lang/String";

  /** JDK classes that give way to the class in the guest package named Model + their own name. */
  private static final List<String> MODELLED =
      List.of(
          "java/lang/Thread",
          "java/lang/ThreadLocal",
          "java/lang/StringBuilder",
          "java/util/concurrent/Semaphore",
          "java/util/concurrent/ThreadLocalRandom",
          "java/util/concurrent/atomic/LongAdder",
          "java/util/concurrent/locks/LockSupport",
          "java/util/concurrent/locks/ReentrantLock");

  private static final Map<String, String> REAL_NAMES = new HashMap<>();

  static {
    MODELLED.forEach(real -> REAL_NAMES.put(modelOf(real), real));
  }

  private final Map<String, Klass> loaded = new HashMap<>();
  private final Set<ClassLoader> loaders = new LinkedHashSet<>();
  private final List<Site> weakened;

  public Classes(List<Site> weakened) {
    this.weakened = weakened;
  }

  /** Looks for classes in {@code loader} too, after those given earlier. */
  public void searchIn(@Nullable ClassLoader loader) {
    if (loader != null) {
      loaders.add(loader);
    }
  }

  /** Returns the type with this internal name, or array descriptor. */
  public Klass get(String name) {
    Klass klass = find(name);
    if (klass == null) {
      throw new Refusal(
          "class " + name.replace('/', '.') + " is not on the class path; add its folder or jar");
    }
    return klass;
  }

  public @Nullable Klass find(String name) {
    Klass klass = loaded.get(name);
    if (klass == null) {
      String real = REAL_NAMES.get(name);
      klass = real != null ? find(real) : name.startsWith("[") ? array(name) : load(name);
      if (klass != null) {
        loaded.put(name, klass);
      }
    }
    return klass;
  }

  public Klass ofDescriptor(String descriptor) {
    if (descriptor.length() == 1) {
      return loaded.computeIfAbsent(
          "." + descriptor, key -> new Klass(descriptor, 0, null, List.of(), null, "", true));
    }
    return get(Type.getType(descriptor).getInternalName());
  }

  public Klass arrayOf(Klass component) {
    boolean bare = component.isPrimitive() || component.component != null;
    return get("[" + (bare ? component.name : "L" + component.name + ";"));
  }

  /** Finds a method, and refuses one that a stand-in for a JDK class lacks. */
  public Method method(Klass owner, String name, String descriptor) {
    Method method = owner.method(name + realNames(descriptor));
    if (method == null) {
      throw Refusal.unsupported(owner.name + "." + name);
    }
    return method;
  }

  /** Finds the one method of this name in a class of the guest package. */
  public Method guest(String className, String name) {
    return get(GUEST + className).methods.values().stream()
        .filter(method -> method.name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Adds a class that has no file. */
  Klass define(ClassNode node) {
    Klass klass = build(node.name, node, true, method -> method);
    loaded.put(node.name, klass);
    return klass;
  }

  private static String modelOf(String real) {
    return GUEST + "Model" + real.substring(real.lastIndexOf('/') + 1);
  }

  private static String realNames(String descriptor) {
    String result = descriptor;
    if (descriptor.contains(GUEST)) {
      for (String real : MODELLED) {
        result = result.replace(modelOf(real) + ";", real + ";");
      }
    }
    return result;
  }

  private Klass array(String name) {
    List<Klass> interfaces = List.of(get("java/lang/Cloneable"), get("java/io/Serializable"));
    return new Klass(name, 0, get(OBJECT), interfaces, ofDescriptor(name.substring(1)), "", true);
  }

  private @Nullable Klass load(String name) {
    String file = MODELLED.contains(name) ? modelOf(name) : name;
    boolean system =
        name.startsWith("java/")
            || name.startsWith("jdk/")
            || name.startsWith("sun/")
            || name.startsWith("io/bchan/explorer/internal/")
            || name.matches("io/bchan/explorer/(Thread|Queue|Lock)Scenario");
    byte[] bytes = bytes(file + ".class", system);
    if (bytes == null) {
      return null;
    }
    ClassNode node = new ClassNode();
    ClassReader reader;
    try {
      reader = new ClassReader(bytes);
      reader.accept(node, ClassReader.SKIP_CODE);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Refusal(
          name + ".class is damaged, or too new; compile it with --release 25 or less");
    }
    return node.name.equals(file) ? build(name, node, system, head -> read(reader, head)) : null;
  }

  private byte @Nullable [] bytes(String resource, boolean system) {
    List<ClassLoader> places = new ArrayList<>(system ? Set.of() : loaders);
    places.add(Classes.class.getClassLoader());
    for (ClassLoader place : places) {
      try (InputStream in = place.getResourceAsStream(resource)) {
        if (in != null) {
          return in.readAllBytes();
        }
      } catch (IOException e) {
        throw new Refusal("cannot read " + resource + " (" + e.getMessage() + "); build it again");
      }
    }
    return null;
  }

  private Klass build(
      String name, ClassNode node, boolean system, Function<MethodNode, MethodNode> bodies) {
    Klass klass =
        new Klass(
            name,
            node.access,
            node.superName == null ? null : get(node.superName),
            node.interfaces.stream().map(this::get).toList(),
            null,
            node.sourceFile == null ? "" : node.sourceFile,
            system);
    for (FieldNode field : node.fields) {
      List<Field> home = (field.access & Opcodes.ACC_STATIC) != 0 ? klass.statics : klass.fields;
      int slot = Klass.HEADER + home.size();
      home.add(new Field(klass, field.name, field.desc, field.access, slot, field.value));
    }
    for (MethodNode head : node.methods) {
      String descriptor = realNames(head.desc);
      klass.methods.put(
          head.name + descriptor,
          new Method(
              klass,
              head.name,
              descriptor,
              head.access,
              () -> Sites.weaken(this, klass, bodies.apply(head), weakened)));
    }
    return klass;
  }

  private static MethodNode read(ClassReader reader, MethodNode head) {
    MethodNode whole = new MethodNode(head.access, head.name, head.desc, null, null);
    ClassVisitor picker =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(head.name) && descriptor.equals(head.desc) ? whole : null;
          }
        };
    reader.accept(picker, ClassReader.SKIP_FRAMES);
    return whole;
  }
}
