package dev.andiamo.engine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads a second copy of the project's classes, in which one void method does nothing. */
final class Sabotage extends ClassLoader {
  private final String type;
  private final String method;
  private boolean isPlanted;

  Sabotage(String type, String method) {
    super(Sabotage.class.getClassLoader());
    this.type = type;
    this.method = method;
  }

  /** Calls a static method in the copy. */
  Object call(Class<?> owner, String name, Object... arguments)
      throws ReflectiveOperationException {
    loadClass(type);
    if (!isPlanted) {
      throw new NoSuchMethodException("void " + type + "." + method);
    }
    Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
    Method target = loadClass(owner.getName()).getDeclaredMethod(name, types);
    target.setAccessible(true);
    return target.invoke(null, arguments);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.andiamo.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = name.equals(type) ? emptied(in.readAllBytes()) : in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private byte[] emptied(byte[] code) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor emptier =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
            if (!name.equals(method) || !descriptor.endsWith(")V")) {
              return out;
            }
            isPlanted = true;
            out.visitCode();
            out.visitInsn(Opcodes.RETURN);
            out.visitMaxs(0, 0);
            out.visitEnd();
            return null;
          }
        };
    new ClassReader(code).accept(emptier, 0);
    return writer.toByteArray();
  }
}
