// Each test file loads caver-js anew, which takes longer than most of these suites. So they run as one.
import './decode.suite.js';
import './encode.suite.js';
import './formats.suite.js';
import './junk.suite.js';
import './keys.suite.js';
import './packed.suite.js';
import './programs.suite.js';
import './utils.suite.js';
