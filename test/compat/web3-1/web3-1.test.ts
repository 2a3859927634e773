// Loading the originals takes longer than these suites, so they run as one.
import './abi.suite.js';
import './utils.suite.js';
