// Drops the additions that japicmp would count as breaks.
import japicmp.model.JApiChangeStatus

jApiClasses.each { type ->
  // A new field or call adds methods to interfaces that only generated code implements in full.
  if (type.fullyQualifiedName ==~ /dev\.almanac\.v1\..*(OrBuilder|Grpc.AsyncService)/) {
    type.methods.removeAll { it.changeStatus == JApiChangeStatus.NEW }
  }
  // A new field of a result record replaces its constructor. Its accessors are still compared.
  if (type.fullyQualifiedName.startsWith('dev.almanac.sdk.')
      && type.superclass.superclassOld == 'java.lang.Record') {
    type.constructors.clear()
  }
}
return jApiClasses
