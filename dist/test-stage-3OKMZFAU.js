import {
  testStage
} from "./chunk-5TVU336D.js";
import "./chunk-STXKAKG2.js";
import "./chunk-UYLSBVQY.js";
import "./chunk-QWIUSBOI.js";
import "./chunk-UTXLB74U.js";
import "./chunk-27WLU6NV.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-6VEPL3AW.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-YZD4LBH5.js";
import "./chunk-5TROZEHM.js";
import "./chunk-X56NQYO7.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-MFKK54AK.js";
import "./chunk-E7OE62BK.js";
import "./chunk-HO6EI4ND.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-VCHBVP7Z.js";
import "./chunk-ISHMI55C.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-OTNGTKDF.js";
import "./chunk-2X3VHQEL.js";
import "./chunk-7TNDPNBP.js";
export {
  testStage
};
