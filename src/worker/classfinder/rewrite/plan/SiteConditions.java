package classfinder.rewrite.plan;

import classfinder.expr.Expr;
import classfinder.rewrite.flow.Nullness;
import classfinder.rewrite.flow.Purity;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.Syntax;
import classfinder.rule.Condition;
import classfinder.rule.Condition.Predicate;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/**
 * Tests the conditions of rules on what a call site shows of its values. In doubt, one may hold.
 */
final class SiteConditions {
  private static final Pattern SIZES = Pattern.compile("size|length|ordinal|abs|countTokens");
  private static final Pattern CLOCKS = Pattern.compile("currentTimeMillis|lastModified");

  private final Compilation code;
  private final Nullness nullness;
  private final Purity purity;
  private final Hazards hazards;
  private final Linker linker;

  SiteConditions(
      Compilation code, Nullness nullness, Purity purity, Hazards hazards, Linker linker) {
    this.code = code;
    this.nullness = nullness;
    this.purity = purity;
    this.hazards = hazards;
    this.linker = linker;
  }

  /** An empty condition, and one in a user's own words, always may. */
  boolean mayHold(String when, Site site, Expr expression) {
    return Condition.parse(when)
        .map(each -> each.tests().stream().allMatch(test -> mayHold(test, site, expression)))
        .orElse(true);
  }

  private boolean mayHold(Condition.Test test, Site site, Expr expression) {
    int slot = test.subject() + 1;
    return switch (test.predicate()) {
      case RESULT -> !site.dropsResult(code);
      case ORDER -> hazards.ofOrder(List.of(site.use().path())) != null;
      case MAGNITUDE -> !usesOnlySign(site.use().path());
      case REJECTED -> !linker.returnsOn(expression, site, constants(site));
      case FORMAT ->
          !(slot < site.operands().size()
              && constantOf(site.operands().get(slot)) instanceof String template
              && (site.packs()
                  || site.use().parameters().stream()
                      .noneMatch(each -> each.asType().getKind() == TypeKind.ARRAY))
              && Condition.isPlainFormat(template, site.operands().size() - slot - 1));
      case REPEATED -> mayRepeat(site);
      case EXTREME -> !isWidened(site, slot) && mayHoldAt(test.predicate(), site, slot);
      case LOCALE, MALFORMED, BEYOND, NO_PARENT, FOLDER, MISSING, EXISTS -> true;
      default -> mayHoldAt(test.predicate(), site, slot);
    };
  }

  /** Of a map's keys and values, only the keys count. */
  private boolean mayRepeat(Site site) {
    int step = code.isA(site.use().result(), "java.util.Map") ? 2 : 1;
    return mayBeEqual(
        IntStream.iterate(1, slot -> slot < site.operands().size(), slot -> slot + step)
            .mapToObj(site.operands()::get)
            .toList());
  }

  private boolean mayBeEqual(List<Site.Operand> items) {
    return items.size() > 1
        && items.stream().map(this::identityOf).filter(Objects::nonNull).distinct().count()
            < items.size();
  }

  /** A constant's value or an enum's constant; else null. */
  private Object identityOf(Site.Operand operand) {
    Element named = operand.path() == null ? null : code.element(operand.path());
    return named != null && named.getKind() == ElementKind.ENUM_CONSTANT
        ? named
        : constantOf(operand);
  }

  private boolean mayHoldAt(Predicate predicate, Site site, int slot) {
    if (slot == site.packedSlot() && site.packs()) {
      return mayHoldOfItems(predicate, site.packed());
    }
    return slot < 0
        || slot >= site.operands().size()
        || site.operands().get(slot) == null
        || mayHoldOf(predicate, site.operands().get(slot));
  }

  /** No {@code int} is near the limit of a {@code long}. */
  private static boolean isWidened(Site site, int slot) {
    return slot > 0
        && slot <= site.use().parameters().size()
        && site.use().parameters().get(slot - 1).asType().getKind() == TypeKind.LONG
        && site.operands().get(slot).type().getKind() == TypeKind.INT;
  }

  private boolean mayHoldOfItems(Predicate predicate, List<Site.Operand> items) {
    return switch (predicate) {
      case NULL -> false;
      case EMPTY -> items.isEmpty();
      case CONTAINS_NULL -> items.stream().anyMatch(each -> mayHoldOf(Predicate.NULL, each));
      case CONTAINS_DUPLICATES -> mayBeEqual(items);
      default -> items.stream().anyMatch(each -> mayHoldOf(predicate, each));
    };
  }

  private boolean mayHoldOf(Predicate predicate, Site.Operand operand) {
    Object constant = constantOf(operand);
    TypeKind kind = operand.type().getKind();
    if (constant != null || kind == TypeKind.NULL) {
      return predicate.holdsOf(constant);
    }
    return switch (predicate) {
      case NULL ->
          !kind.isPrimitive() && (operand.path() == null || nullness.mayBeNull(operand.path()));
      case NEGATIVE -> kind != TypeKind.CHAR && !isResultOf(SIZES, operand);
      case LARGE -> kind != TypeKind.BYTE;
      case EXTREME ->
          kind != TypeKind.BYTE
              && kind != TypeKind.SHORT
              && !isResultOf(SIZES, operand)
              && !isResultOf(CLOCKS, operand);
      case NOT_FINITE -> !kind.isPrimitive() || kind == TypeKind.FLOAT || kind == TypeKind.DOUBLE;
      case CONTAINS_NULL ->
          !kind.isPrimitive() && !code.nameOf(operand.type()).equals("java.lang.String");
      case CONTAINS_DUPLICATES -> !code.isA(operand.type(), "java.util.Set");
      default -> true;
    };
  }

  private boolean isResultOf(Pattern names, Site.Operand operand) {
    Element member =
        operand.path() == null ? null : code.element(Syntax.withoutParentheses(operand.path()));
    return member instanceof ExecutableElement
        && code.isOfJdk(member)
        && names.matcher(member.getSimpleName()).matches();
  }

  private Object constantOf(Site.Operand operand) {
    return operand == null || operand.path() == null ? null : purity.constantOf(operand.path());
  }

  /** By slot; null unless all operands are constants. */
  private List<Object> constants(Site site) {
    List<Object> values = new ArrayList<>();
    site.operands().forEach(each -> values.add(constantOf(each)));
    return site.use().hasReceiver()
            || site.packs()
            || values.subList(1, values.size()).contains(null)
        ? null
        : values;
  }

  /** Whether the result of a comparison is compared with zero, or is that of a comparator. */
  private boolean usesOnlySign(TreePath call) {
    TreePath whole = Syntax.withParentheses(call);
    Tree parent = Syntax.parent(whole);
    if (parent instanceof BinaryTree test
        && code.type(whole.getParentPath()).getKind() == TypeKind.BOOLEAN) {
      return test.getRightOperand() instanceof LiteralTree zero
          && Integer.valueOf(0).equals(zero.getValue());
    }
    TreePath function =
        call.getLeaf() instanceof MemberReferenceTree
            ? call
            : parent instanceof ReturnTree || parent instanceof LambdaExpressionTree
                ? Syntax.enclosing(whole, MethodTree.class, LambdaExpressionTree.class)
                : null;
    return function != null
        && (function.getLeaf() instanceof MethodTree method
            ? method.getName().toString().matches("compare(To)?")
            : code.isA(code.type(function), "java.util.Comparator"));
  }
}
