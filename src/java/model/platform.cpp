#include "java/model/platform.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/sets.h"
#include "base/text/strings.h"

namespace classfinder::java {
namespace {

constexpr std::pair<std::string_view, std::string_view> kWellKnownClasses[] = {
    {"java.lang",
     "AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException "
     "AssertionError AutoCloseable Boolean BootstrapMethodError Byte CharSequence Character Class ClassCastException "
     "ClassCircularityError ClassFormatError ClassLoader ClassNotFoundException ClassValue CloneNotSupportedException "
     "Cloneable Comparable Compiler Deprecated Double Enum EnumConstantNotPresentException Error Exception "
     "ExceptionInInitializerError Float FunctionalInterface IO IllegalAccessError IllegalAccessException "
     "IllegalArgumentException IllegalCallerException IllegalMonitorStateException IllegalStateException "
     "IllegalThreadStateException IncompatibleClassChangeError IndexOutOfBoundsException InheritableThreadLocal "
     "InstantiationError InstantiationException Integer InternalError InterruptedException Iterable "
     "LayerInstantiationException LinkageError Long MatchException Math Module ModuleLayer NegativeArraySizeException "
     "NoClassDefFoundError NoSuchFieldError NoSuchFieldException NoSuchMethodError NoSuchMethodException "
     "NullPointerException Number NumberFormatException Object OutOfMemoryError Override Package Process "
     "ProcessBuilder ProcessHandle Readable Record ReflectiveOperationException Runnable Runtime RuntimeException "
     "RuntimePermission SafeVarargs ScopedValue SecurityException SecurityManager Short StackOverflowError "
     "StackTraceElement StackWalker StrictMath String StringBuffer StringBuilder StringIndexOutOfBoundsException "
     "SuppressWarnings System Thread ThreadDeath ThreadGroup ThreadLocal Throwable TypeNotPresentException "
     "UnknownError UnsatisfiedLinkError UnsupportedClassVersionError UnsupportedOperationException VerifyError "
     "VirtualMachineError Void WrongThreadException"},
    {"java.util",
     "AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList AbstractSet ArrayDeque "
     "ArrayList Arrays Base64 BitSet Calendar Collection Collections Comparator ConcurrentModificationException "
     "Currency Date Deque Dictionary DoubleSummaryStatistics DuplicateFormatFlagsException EmptyStackException "
     "EnumMap EnumSet Enumeration EventListener EventListenerProxy EventObject FormatFlagsConversionMismatchException "
     "Formattable FormattableFlags Formatter FormatterClosedException GregorianCalendar HashMap HashSet Hashtable "
     "HexFormat IdentityHashMap IllegalFormatCodePointException IllegalFormatConversionException "
     "IllegalFormatException IllegalFormatFlagsException IllegalFormatPrecisionException IllegalFormatWidthException "
     "IllformedLocaleException InputMismatchException IntSummaryStatistics InvalidPropertiesFormatException Iterator "
     "LinkedHashMap LinkedHashSet LinkedList List ListIterator ListResourceBundle Locale LongSummaryStatistics Map "
     "MissingFormatArgumentException MissingFormatWidthException MissingResourceException NavigableMap NavigableSet "
     "NoSuchElementException Objects Observable Observer Optional OptionalDouble OptionalInt OptionalLong "
     "PrimitiveIterator PriorityQueue Properties PropertyPermission PropertyResourceBundle Queue Random RandomAccess "
     "ResourceBundle Scanner SequencedCollection SequencedMap SequencedSet ServiceConfigurationError ServiceLoader "
     "Set SimpleTimeZone SortedMap SortedSet Spliterator Spliterators SplittableRandom Stack StringJoiner "
     "StringTokenizer TimeZone Timer TimerTask TooManyListenersException TreeMap TreeSet UUID "
     "UnknownFormatConversionException UnknownFormatFlagsException Vector WeakHashMap"},
    {"java.io",
     "BufferedInputStream BufferedOutputStream BufferedReader BufferedWriter ByteArrayInputStream "
     "ByteArrayOutputStream CharArrayReader CharArrayWriter CharConversionException Closeable Console DataInput "
     "DataInputStream DataOutput DataOutputStream EOFException Externalizable File FileDescriptor FileFilter "
     "FileInputStream FileNotFoundException FileOutputStream FilePermission FileReader FileWriter FilenameFilter "
     "FilterInputStream FilterOutputStream FilterReader FilterWriter Flushable IOError IOException InputStream "
     "InputStreamReader InterruptedIOException InvalidClassException InvalidObjectException LineNumberInputStream "
     "LineNumberReader NotActiveException NotSerializableException ObjectInput ObjectInputFilter ObjectInputStream "
     "ObjectInputValidation ObjectOutput ObjectOutputStream ObjectStreamClass ObjectStreamConstants "
     "ObjectStreamException ObjectStreamField OptionalDataException OutputStream OutputStreamWriter PipedInputStream "
     "PipedOutputStream PipedReader PipedWriter PrintStream PrintWriter PushbackInputStream PushbackReader "
     "RandomAccessFile Reader SequenceInputStream Serial Serializable SerializablePermission StreamCorruptedException "
     "StreamTokenizer StringBufferInputStream StringReader StringWriter SyncFailedException UTFDataFormatException "
     "UncheckedIOException UnsupportedEncodingException WriteAbortedException Writer"},
};

struct Family {
  std::string_view supertype;
  std::string_view package;  ///< Of the subtypes.
  std::string_view subtypes;
};

constexpr Family kFamilies[] = {
    {"java.lang.CharSequence", "java.lang.", "String StringBuilder StringBuffer"},
    {"java.lang.Appendable", "java.lang.", "StringBuilder StringBuffer"},
    {"java.lang.Appendable", "java.io.", "Writer PrintStream"},
    {"java.lang.Comparable", "java.lang.", "String Boolean Character Byte Short Integer Long Float Double Enum"},
    {"java.lang.Number", "java.lang.", "Byte Short Integer Long Float Double"},
    {"java.lang.Number", "java.math.", "BigInteger BigDecimal"},
    {"java.lang.Iterable", "java.util.", "Collection"},
    {"java.util.Collection", "java.util.", "List Set Queue"},
    {"java.util.List", "java.util.", "ArrayList LinkedList Vector"},
    {"java.util.Set", "java.util.", "HashSet LinkedHashSet SortedSet NavigableSet TreeSet"},
    {"java.util.Queue", "java.util.", "Deque ArrayDeque LinkedList PriorityQueue"},
    {"java.util.Map", "java.util.", "HashMap LinkedHashMap SortedMap NavigableMap TreeMap Hashtable Properties"},
    {"java.util.Iterator", "java.util.", "ListIterator"},
    {"java.io.InputStream", "java.io.", "BufferedInputStream ByteArrayInputStream DataInputStream FileInputStream"},
    {"java.io.OutputStream", "java.io.", "BufferedOutputStream ByteArrayOutputStream FileOutputStream PrintStream"},
    {"java.io.Reader", "java.io.", "BufferedReader InputStreamReader StringReader"},
    {"java.io.Writer", "java.io.", "BufferedWriter OutputStreamWriter PrintWriter StringWriter"},
    {"java.lang.Throwable", "java.lang.", "Exception Error"},
    {"java.lang.Exception", "java.lang.", "RuntimeException InterruptedException"},
    {"java.lang.Exception", "java.io.", "IOException"},
    {"java.io.IOException", "java.io.", "EOFException FileNotFoundException UnsupportedEncodingException"},
    {"java.lang.RuntimeException", "java.util.", "NoSuchElementException ConcurrentModificationException"},
    {"java.lang.RuntimeException", "java.lang.",
     "ArithmeticException ArrayIndexOutOfBoundsException ClassCastException IllegalArgumentException "
     "IllegalStateException IndexOutOfBoundsException NullPointerException NumberFormatException SecurityException "
     "UnsupportedOperationException"},
};

Class core_interface(const std::string& name, std::vector<TypeParameter> variables, std::vector<Type> parents,
                     std::vector<Method> methods) {
  for (auto& method : methods) method.modifiers = kPublic | kAbstract;
  return {.name = name,
          .package = name.substr(0, name.rfind('.')),
          .kind = Kind::kInterface,
          .modifiers = kPublic | kAbstract,
          .type_parameters = std::move(variables),
          .interfaces = std::move(parents),
          .methods = std::move(methods)};
}

std::vector<Class> core_interfaces() {
  const TypeParameter variable{.name = "T"};
  const Method iterator{.name = "iterator", .result = {"java.util.Iterator", "java.util.Iterator<T>"}};
  const Method compare{
      .name = "compareTo", .parameters = {{"other", {std::string(kObject), "T"}}}, .result = {"int", ""}};
  const auto close = [](const char* exception) {
    return Method{.name = "close", .result = {"void", ""}, .exceptions = {Type{exception, ""}}};
  };
  const Type closeable{"java.lang.AutoCloseable", ""};
  return {core_interface("java.lang.Iterable", {variable}, {}, {iterator}),
          core_interface("java.lang.Comparable", {variable}, {}, {compare}),
          core_interface(closeable.erased, {}, {}, {close("java.lang.Exception")}),
          core_interface("java.io.Closeable", {}, {closeable}, {close("java.io.IOException")}),
          core_interface("java.lang.Cloneable", {}, {}, {}),
          core_interface("java.io.Serializable", {}, {}, {})};
}

}  // namespace

bool is_listed_package(std::string_view package) {
  return std::ranges::any_of(kWellKnownClasses, [&](const auto& listed) { return listed.first == package; });
}

bool is_well_known(std::string_view package, std::string_view simple_name) {
  static const auto packages = [] {
    std::unordered_map<std::string_view, std::string_view> by_class;
    for (const auto& [listed, classes] : kWellKnownClasses) {
      for (const auto name : split(classes, ' ')) by_class.emplace(name, listed);
    }
    return by_class;
  }();
  const auto found = packages.find(simple_name);
  return found != packages.end() && found->second == package;
}

std::vector<std::string_view> platform_supertypes(std::string_view name) {
  std::vector<std::string_view> supertypes;
  for (const auto& family : kFamilies) {
    if (!name.starts_with(family.package) ||
        !contains(split(family.subtypes, ' '), name.substr(family.package.size()))) {
      continue;
    }
    supertypes.push_back(family.supertype);
    for (const auto above : platform_supertypes(family.supertype)) supertypes.push_back(above);
  }
  return supertypes;
}

std::shared_ptr<const Class> platform_interface(std::string_view name) {
  static const auto interfaces = core_interfaces();
  const auto found = std::ranges::find(interfaces, name, &Class::name);
  return found == interfaces.end() ? nullptr : std::make_shared<const Class>(*found);
}

}  // namespace classfinder::java
