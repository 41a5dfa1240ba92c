import {
  testStage
} from "./chunk-YRE7KR4F.js";
import "./chunk-3Q4GD7FJ.js";
import "./chunk-BSXORLME.js";
import "./chunk-QWIUSBOI.js";
import "./chunk-D5MP2PBY.js";
import "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-ZBMS6NWA.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-7PDSITVO.js";
import "./chunk-5TROZEHM.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-KUUHVHCR.js";
import "./chunk-PU775MGK.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-5QDVDJX7.js";
import "./chunk-F34QP4LF.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-ISHMI55C.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-OTNGTKDF.js";
import "./chunk-2X3VHQEL.js";
import "./chunk-7TNDPNBP.js";
export {
  testStage
};
