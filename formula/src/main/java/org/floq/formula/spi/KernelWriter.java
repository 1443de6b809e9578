package org.floq.formula.spi;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes steps as straight-line bytecode. Only numbers and {@link Operation}s reach this class, so
 * nothing of a file's text can become code.
 */
final class KernelWriter {
  // The local variables that hold the arguments of Kernel.run; a double takes two.
  private static final int TIME = 1;
  private static final int STATE = 3;
  private static final int PARAMETERS = 4;
  private static final int CARRIED = 5;
  private static final int OUT = 6;
  private static final int TABLES = 7;
  private static final int FIRST_FREE = 8;

  private static final int DEEPEST_STACK = 8;
  private static final String OBJECT = "java/lang/Object";
  private static final String[] DESCRIPTORS = {"()D", "(D)D", "(DD)D", "(DDD)D"};

  private final MethodVisitor code;
  private final int[] places;
  private final Map<Expression, Integer> locals = new HashMap<>();

  private KernelWriter(MethodVisitor code, int[] places) {
    this.code = code;
    this.places = places;
  }

  /** {@code places} gives each node's index among the carried values, or -1. */
  static Kernel compile(List<CompiledFunction.Instruction> steps, int[] places) {
    var type = new ClassWriter(0);
    String kernel = Type.getInternalName(Kernel.class);
    type.visit(
        Opcodes.V17, Opcodes.ACC_FINAL, kernel.concat("Code"), null, OBJECT, new String[] {kernel});
    MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(1, 1);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "(D[D[D[D[D[[D)V", null, null);
    new KernelWriter(run, places).write(steps);
    try {
      // A hidden class is unloaded with its model.
      Class<?> loaded =
          MethodHandles.lookup().defineHiddenClass(type.toByteArray(), true).lookupClass();
      return (Kernel) loaded.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot load the compiled model", e);
    }
  }

  private void write(List<CompiledFunction.Instruction> steps) {
    for (CompiledFunction.Instruction step : steps) {
      if (step.output() < 0) {
        compute(step.node());
      } else {
        store(step.node(), OUT, step.output());
      }
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(DEEPEST_STACK, FIRST_FREE + 2 * locals.size());
  }

  private void compute(Expression node) {
    for (Expression operand : node.operands()) {
      load(operand);
    }
    Operation op = node.op();
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case ENTRY -> {
        code.visitVarInsn(Opcodes.ALOAD, TABLES);
        call(op, "(DD[[D)D");
      }
      default -> call(op, DESCRIPTORS[op.arity()]);
    }
    int local = FIRST_FREE + 2 * locals.size();
    locals.put(node, local);
    code.visitVarInsn(Opcodes.DSTORE, local);
    if (places[node.id()] >= 0) {
      store(node, CARRIED, places[node.id()]);
    }
  }

  private void call(Operation op, String descriptor) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(op.owner()), op.methodName(), descriptor, false);
  }

  private void store(Expression node, int array, int index) {
    element(array, index);
    load(node);
    code.visitInsn(Opcodes.DASTORE);
  }

  private void load(Expression node) {
    Integer local = locals.get(node);
    if (local != null || node.op() == Operation.TIME) {
      code.visitVarInsn(Opcodes.DLOAD, local != null ? local : TIME);
    } else if (node.isConstant()) {
      code.visitLdcInsn(node.value());
    } else {
      if (node.isLeaf()) {
        element(node.op() == Operation.STATE ? STATE : PARAMETERS, (int) node.value());
      } else {
        element(CARRIED, places[node.id()]);
      }
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void element(int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitLdcInsn(index);
  }
}
