// Takes the place of this folder in a program that is built without BuDDy.
#include "proof/proof.hpp"

#include "quatrot/error.hpp"

namespace quatrot {

Proof prove(const Spec& /*spec*/, const ProofOptions& /*options*/) {
  throw Error(
      "prove needs the BuDDy library, and this quatrot was built without it. Install it (on Debian "
      "or Ubuntu: sudo apt-get install libbdd-dev) and build again");
}

}  // namespace quatrot
