package io.bchan.explorer.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
  private static final String THREAD_LOCAL = "java/lang/ThreadLocal";
  private static final String SEMAPHORE = "java/util/concurrent/Semaphore";

  private static final Pattern SCENARIO =
      Pattern.compile("io/bchan/explorer/(Thread|Queue|Lock)Scenario");

  /** JDK classes that give way to the class in the guest package named Model + their own name. */
  private static final List<String> MODELLED =
      List.of(
          THREAD_LOCAL,
          "java/lang/invoke/CallSite",
          "java/lang/invoke/ConstantCallSite",
          METHOD_HANDLE,
          "java/lang/invoke/MethodType",
          "java/util/concurrent/ThreadLocalRandom",
          "java/util/concurrent/atomic/LongAdder",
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

  private final Fidelity fidelity;

  public Classes(List<Site> weakened, Fidelity fidelity) {
    this.weakened = weakened;
    this.fidelity = fidelity;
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
        primitive = new Klass(descriptor, 0, null, List.of(), null, new ClassNode(), true);
        loaded.put("." + descriptor, primitive);
      }
      return primitive;
    }
    return get(Type.getType(descriptor).getInternalName());
  }

  public Klass arrayOf(Klass component) {
    return get("[" + component.descriptor());
  }

  /** Finds a method, and refuses one that a stand-in for a JDK class lacks. */
  public Method method(Klass owner, String name, String descriptor) {
    Method method = owner.method(name + realNames(descriptor));
    if (method == null) {
      owner.supertypes().forEach(type -> useTheJdks(type.name));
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

  /** Adds a class that the program has made. */
  public Klass define(byte[] bytes) {
    ClassFile file = new ClassFile(bytes);
    Klass klass = build(file.outline.name, file.outline, false, file::read);
    loaded.put(klass.name, klass);
    return klass;
  }

  /** Returns where the resources of this name lie on the program's class path. */
  public List<URL> resources(String name) {
    Map<String, URL> found = new LinkedHashMap<>();
    for (ClassLoader place : places()) {
      place.resources(name).forEach(url -> found.putIfAbsent(url.toString(), url));
    }
    return List.copyOf(found.values());
  }

  /** Returns the contents of the resource at that index, or else of the JDK's; or null. */
  public byte @Nullable [] read(String name, int index) {
    List<URL> all = resources(name);
    if (index >= all.size()) {
      return JdkModules.read(name);
    }
    try (InputStream in = all.get(index).openStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new Refusal("cannot read " + all.get(index) + "; build it again");
    }
  }

  private List<ClassLoader> places() {
    List<ClassLoader> places = new ArrayList<>(loaders);
    places.add(Classes.class.getClassLoader());
    return places;
  }

  /** Returns what makes the JDK's own class run in place of this one's model, if anything does. */
  private static Fidelity.@Nullable Need fallbackFor(String name) {
    return switch (name) {
      case LOCK, SEMAPHORE -> Fidelity.Need.REAL_LOCKS;
      case THREAD_LOCAL -> Fidelity.Need.REAL_THREAD_LOCALS;
      default -> null;
    };
  }

  private boolean usesModel(String name) {
    Fidelity.Need need = fallbackFor(name);
    return MODELLED.contains(name) && (need == null || !fidelity.has(need));
  }

  /** Starts again with the JDK's own class, if this one is a model that has a fallback. */
  private void useTheJdks(String name) {
    Fidelity.Need need = fallbackFor(name);
    if (need != null && !fidelity.has(need)) {
      throw Restart.with(need);
    }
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
    ClassNode outline = new ClassNode();
    outline.interfaces = List.of("java/lang/Cloneable", "java/io/Serializable");
    List<Klass> interfaces = outline.interfaces.stream().map(this::get).toList();
    return new Klass(
        name, 0, get(OBJECT), interfaces, ofDescriptor(name.substring(1)), outline, true);
  }

  private @Nullable Klass load(String name) {
    String file = usesModel(name) ? modelOf(name) : name;
    if (name.equals("java/lang/InheritableThreadLocal") && fidelity.extraThreads() > 0) {
      useTheJdks(THREAD_LOCAL); // The model passes nothing on to a new thread.
    }
    boolean system =
        name.startsWith("java/")
            || name.startsWith("jdk/")
            || name.startsWith("sun/")
            || name.startsWith("io/bchan/explorer/internal/")
            || SCENARIO.matcher(name).matches()
            || ((name.startsWith("javax/") || name.startsWith("com/sun/"))
                && JdkModules.of(name) != null);
    ClassFile found = system ? ClassFile.ofSystem(file) : ClassFile.find(file, places());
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
            node,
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
              head,
              descriptor,
              () -> Sites.weaken(this, klass, bodies.apply(head), weakened)));
    }
    return klass;
  }
}
