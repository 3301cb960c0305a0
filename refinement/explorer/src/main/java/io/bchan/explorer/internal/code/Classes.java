package io.bchan.explorer.internal.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  public static final String METHOD_HANDLE = "java/lang/invoke/MethodHandle";
  private static final String LOCK = "java/util/concurrent/locks/ReentrantLock";
  private static final String SEMAPHORE = "java/util/concurrent/Semaphore";

  private static final Pattern SCENARIO =
      Pattern.compile("io/bchan/explorer/(Thread|Queue|Lock)Scenario");

  /** JDK classes that give way to the class in the guest package named Model + their own name. */
  private static final List<String> MODELLED =
      List.of(
          "java/lang/Thread",
          "java/lang/ThreadLocal",
          "java/lang/StringBuilder",
          "java/lang/invoke/CallSite",
          "java/lang/invoke/ConstantCallSite",
          METHOD_HANDLE,
          "java/lang/invoke/MethodType",
          "java/util/concurrent/ThreadLocalRandom",
          "java/util/concurrent/atomic/LongAdder",
          "java/util/concurrent/locks/LockSupport",
          LOCK,
          SEMAPHORE);

  private static final Map<String, String> REAL_NAMES = new HashMap<>();

  static {
    MODELLED.forEach(real -> REAL_NAMES.put(modelOf(real), real));
  }

  private final Map<String, Klass> loaded = new HashMap<>();
  private final Set<String> loading = new HashSet<>();
  private final Set<ClassLoader> loaders = new LinkedHashSet<>();
  private final List<Site> weakened;

  private final boolean realLocks;

  public Classes(List<Site> weakened, boolean realLocks) {
    this.weakened = weakened;
    this.realLocks = realLocks;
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
      throw Refusal.missing(name);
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

  public Stream<Klass> loaded() {
    return loaded.values().stream();
  }

  public Klass ofDescriptor(String descriptor) {
    if (descriptor.length() == 1) {
      Klass primitive = loaded.get("." + descriptor);
      if (primitive == null) {
        primitive = new Klass(descriptor, 0, null, List.of(), null, "", true);
        loaded.put("." + descriptor, primitive);
      }
      return primitive;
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
    if (method == null && !realLocks && owner.supertypes().anyMatch(type -> isLock(type.name))) {
      throw Restart.withRealLocks();
    }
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

  public static boolean isModelled(Klass type) {
    return MODELLED.contains(type.name);
  }

  /** Adds a class that has no file. */
  Klass define(ClassNode node) {
    Klass klass = build(node.name, node, true, method -> method);
    loaded.put(node.name, klass);
    return klass;
  }

  private static boolean isLock(String name) {
    return name.equals(LOCK) || name.equals(SEMAPHORE);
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
    String file = MODELLED.contains(name) && !(realLocks && isLock(name)) ? modelOf(name) : name;
    boolean system =
        name.startsWith("java/")
            || name.startsWith("jdk/")
            || name.startsWith("sun/")
            || name.startsWith("io/bchan/explorer/internal/")
            || SCENARIO.matcher(name).matches();
    List<ClassLoader> places = new ArrayList<>(loaders);
    places.add(Classes.class.getClassLoader());
    ClassFile found = system ? ClassFile.ofSystem(file) : ClassFile.find(file, places);
    if (found == null) {
      return null;
    }
    if (!loading.add(name)) {
      throw new Refusal(name + " is its own supertype; build the classes again");
    }
    try {
      return build(
          name,
          found.outline,
          system,
          head -> isRewritten(head) ? found.read(head) : found.shared(head));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw ClassFile.damaged(name);
    } finally {
      loading.remove(name);
    }
  }

  private boolean isRewritten(MethodNode head) {
    return !weakened.isEmpty() || (head.access & Opcodes.ACC_SYNCHRONIZED) != 0;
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
      int access =
          field.access | (JdkRaces.countsAsVolatile(name, field.name) ? Opcodes.ACC_VOLATILE : 0);
      home.add(new Field(klass, field.name, field.desc, access, slot, field.value));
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
              () -> {
                return Sites.weaken(this, klass, bodies.apply(head), weakened);
              }));
    }
    return klass;
  }
}
