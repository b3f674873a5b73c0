#include "java/link_names.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/text.h"

namespace classfinder::java {
namespace {

constexpr std::pair<std::string_view, std::string_view> kWellKnownClasses[] = {
    {"java.lang",
     "AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException "
     "AssertionError AutoCloseable Boolean BootstrapMethodError Byte CharSequence Character Class ClassCastException "
     "ClassCircularityError ClassFormatError ClassLoader ClassNotFoundException ClassValue "
     "CloneNotSupportedException Cloneable Comparable Compiler Deprecated Double Enum "
     "EnumConstantNotPresentException Error Exception ExceptionInInitializerError Float FunctionalInterface IO "
     "IllegalAccessError IllegalAccessException IllegalArgumentException IllegalCallerException "
     "IllegalMonitorStateException IllegalStateException IllegalThreadStateException IncompatibleClassChangeError "
     "IndexOutOfBoundsException InheritableThreadLocal InstantiationError InstantiationException Integer "
     "InternalError InterruptedException Iterable LayerInstantiationException LinkageError Long MatchException Math "
     "Module ModuleLayer NegativeArraySizeException NoClassDefFoundError NoSuchFieldError NoSuchFieldException "
     "NoSuchMethodError NoSuchMethodException NullPointerException Number NumberFormatException Object "
     "OutOfMemoryError Override Package Process ProcessBuilder ProcessHandle Readable Record "
     "ReflectiveOperationException Runnable Runtime RuntimeException RuntimePermission SafeVarargs ScopedValue "
     "SecurityException SecurityManager Short StackOverflowError StackTraceElement StackWalker StrictMath String "
     "StringBuilder StringIndexOutOfBoundsException SuppressWarnings System Thread ThreadDeath ThreadGroup "
     "ThreadLocal Throwable TypeNotPresentException UnknownError UnsatisfiedLinkError UnsupportedClassVersionError "
     "UnsupportedOperationException VerifyError VirtualMachineError Void WrongThreadException "},
    {"java.util",
     "AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList AbstractSet ArrayDeque "
     "ArrayList Arrays Base64 BitSet Calendar Collection Collections Comparator ConcurrentModificationException "
     "Currency Date Deque Dictionary DoubleSummaryStatistics EmptyStackException EnumMap EnumSet Enumeration "
     "EventListener EventListenerProxy EventObject Formattable FormattableFlags Formatter GregorianCalendar HashMap "
     "HashSet Hashtable HexFormat IdentityHashMap IllegalFormatException IllformedLocaleException "
     "InputMismatchException IntSummaryStatistics InvalidPropertiesFormatException Iterator LinkedHashMap "
     "LinkedHashSet LinkedList List ListIterator ListResourceBundle Locale LongSummaryStatistics Map "
     "MissingResourceException NavigableMap NavigableSet NoSuchElementException Objects Observable Observer Optional "
     "OptionalDouble OptionalInt OptionalLong PrimitiveIterator PriorityQueue Properties PropertyPermission "
     "PropertyResourceBundle Queue Random RandomAccess ResourceBundle Scanner SequencedCollection SequencedMap "
     "SequencedSet ServiceConfigurationError ServiceLoader Set SimpleTimeZone SortedMap SortedSet Spliterator "
     "Spliterators SplittableRandom Stack StringJoiner StringTokenizer TimeZone Timer TimerTask "
     "TooManyListenersException TreeMap TreeSet UUID Vector WeakHashMap "},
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
     "RandomAccessFile Reader SequenceInputStream Serial Serializable SerializablePermission "
     "StreamCorruptedException StreamTokenizer StringBufferInputStream StringReader StringWriter SyncFailedException "
     "UTFDataFormatException UncheckedIOException UnsupportedEncodingException WriteAbortedException Writer "},
};

}  // namespace

bool is_listed_package(std::string_view package) {
  return std::ranges::any_of(kWellKnownClasses, [&](const auto& listed) { return listed.first == package; });
}

bool is_well_known(std::string_view package, std::string_view simple_name) {
  static const auto packages = [] {
    std::unordered_map<std::string_view, std::string_view> by_class;
    for (const auto& [listed, classes] : kWellKnownClasses) {
      for (const auto name : split(trim(classes), ' ')) by_class.emplace(name, listed);
    }
    return by_class;
  }();
  const auto found = packages.find(simple_name);
  return found != packages.end() && found->second == package;
}

}  // namespace classfinder::java
