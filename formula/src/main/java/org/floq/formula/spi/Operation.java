package org.floq.formula.spi;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * The operations of an {@link ExpressionGraph}: how a file spells each, and the method that
 * computes it.
 */
public enum Operation {
  CONSTANT,
  TIME,
  STATE,
  PARAMETER,
  ADD("+", 2, Double.class, "sum"),
  SUBTRACT("-", 2, BasicFunctions.class, "subtract"),
  MULTIPLY("*", 2, BasicFunctions.class, "multiply"),
  DIVIDE("/", 2, BasicFunctions.class, "divide"),
  NEGATE("-", 1, BasicFunctions.class, "negate"),
  POWER("^", 2, Math.class, "pow"),
  LESS("<", 2, BasicFunctions.class, "less"),
  GREATER(">", 2, BasicFunctions.class, "greater"),
  AT_MOST("<=", 2, BasicFunctions.class, "atMost"),
  AT_LEAST(">=", 2, BasicFunctions.class, "atLeast"),
  EQUAL("==", 2, BasicFunctions.class, "equal"),
  UNEQUAL("!=", 2, BasicFunctions.class, "unequal"),
  AND("&", 2, BasicFunctions.class, "and"),
  OR("|", 2, BasicFunctions.class, "or"),
  NOT("not", 1, BasicFunctions.class, "not"),
  IF("if", 3, BasicFunctions.class, "choose"),
  SIN("sin", 1, Math.class, "sin"),
  COS("cos", 1, Math.class, "cos"),
  TAN("tan", 1, Math.class, "tan"),
  ASIN("asin", 1, Math.class, "asin"),
  ACOS("acos", 1, Math.class, "acos"),
  ATAN("atan", 1, Math.class, "atan"),
  ATAN2("atan2", 2, Math.class, "atan2"),
  SINH("sinh", 1, Math.class, "sinh"),
  COSH("cosh", 1, Math.class, "cosh"),
  TANH("tanh", 1, Math.class, "tanh"),
  EXP("exp", 1, Math.class, "exp"),
  LN("ln", 1, Math.class, "log"),
  LOG10("log10", 1, Math.class, "log10"),
  SQRT("sqrt", 1, Math.class, "sqrt"),
  ABS("abs", 1, Math.class, "abs"),
  MAX("max", 2, Math.class, "max"),
  MIN("min", 2, Math.class, "min"),
  SIGN("sign", 1, Math.class, "signum"),
  FLOOR("flr", 1, Math.class, "floor"),
  CEILING("ceil", 1, Math.class, "ceil"),
  HEAVISIDE("heav", 1, BasicFunctions.class, "heaviside"),
  MOD("mod", 2, BasicFunctions.class, "mod"),
  ERF("erf", 1, SpecialFunctions.class, "erf"),
  ERFC("erfc", 1, Erf.class, "erfc"),
  LOG_GAMMA("lgamma", 1, SpecialFunctions.class, "logGamma"),
  BESSEL_J("besselj", 2, SpecialFunctions.class, "besselJ"),
  BESSEL_Y("bessely", 2, SpecialFunctions.class, "besselY"),
  BESSEL_I("besseli", 2, SpecialFunctions.class, "besselI"),
  // Only tables use these. ENTRY takes a table's number and an index.
  CELL("", 2, BasicFunctions.class, "cell"),
  ENTRY("", 2, BasicFunctions.class, "entry"),
  // Only derivatives use these.
  DIGAMMA("", 1, SpecialFunctions.class, "digamma"),
  TRUNCATE("", 1, BasicFunctions.class, "truncate"),
  DAMPED_PRODUCT("", 2, BasicFunctions.class, "dampedProduct");

  private static final Map<String, Operation> FUNCTIONS = new HashMap<>();

  static {
    for (Operation op : values()) {
      if (!op.spelling.isEmpty() && Character.isLetter(op.spelling.charAt(0))) {
        FUNCTIONS.put(op.spelling, op);
      }
    }
    FUNCTIONS.put("log", LN);
    FUNCTIONS.put("-", NEGATE);
  }

  private final String spelling;
  private final int arity;
  private final Class<?> owner;
  private final String methodName;
  private volatile @Nullable Method method;

  Operation() {
    this("", 0, BasicFunctions.class, "");
  }

  Operation(String spelling, int arity, Class<?> owner, String methodName) {
    this.spelling = spelling;
    this.arity = arity;
    this.owner = owner;
    this.methodName = methodName;
  }

  /** The built-in functions, by key. */
  public static Map<String, Operation> functions() {
    return FUNCTIONS;
  }

  public String spelling() {
    return spelling;
  }

  public int arity() {
    return arity;
  }

  Class<?> owner() {
    return owner;
  }

  String methodName() {
    return methodName;
  }

  /** The value for constant operands, by the very method that compiled code calls. */
  double fold(Expression... operands) {
    Object[] values = new Object[arity];
    for (int i = 0; i < arity; i++) {
      values[i] = operands[i].value();
    }
    try {
      Method found = method;
      if (found == null) {
        Class<?>[] types = new Class<?>[arity];
        Arrays.fill(types, double.class);
        found = owner.getDeclaredMethod(methodName, types);
        method = found;
      }
      return (Double) found.invoke(null, values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot evaluate " + this, e);
    }
  }
}
